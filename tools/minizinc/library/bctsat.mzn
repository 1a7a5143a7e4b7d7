% The predicates that bctsat reads beside the builtins. Each is also reified (b <-> c) and half-reified (b -> c).

% The rows of the table, one after the other.
predicate bctsat_table(array[int] of var int: x, array[int] of int: cells);
predicate bctsat_table_reif(array[int] of var int: x, array[int] of int: cells, var bool: b);
predicate bctsat_table_imp(array[int] of var int: x, array[int] of int: cells, var bool: b);

% For each state from 1, a row with the next state for each letter. State 0 rejects.
predicate bctsat_regular(
    array[int] of var int: x, set of int: letters, array[int] of int: next, int: start, set of int: accepting);
predicate bctsat_regular_reif(
    array[int] of var int: x, set of int: letters, array[int] of int: next, int: start, set of int: accepting,
    var bool: b);
predicate bctsat_regular_imp(
    array[int] of var int: x, set of int: letters, array[int] of int: next, int: start, set of int: accepting,
    var bool: b);

predicate bctsat_regular_nfa(
    array[int] of var int: x, set of int: letters, array[int] of set of int: next, int: start,
    set of int: accepting);
predicate bctsat_regular_nfa_reif(
    array[int] of var int: x, set of int: letters, array[int] of set of int: next, int: start,
    set of int: accepting, var bool: b);
predicate bctsat_regular_nfa_imp(
    array[int] of var int: x, set of int: letters, array[int] of set of int: next, int: start,
    set of int: accepting, var bool: b);

predicate bctsat_cost_regular(
    array[int] of var int: x, set of int: letters, array[int] of int: next, int: start, set of int: accepting,
    array[int] of int: cost, var int: total);
predicate bctsat_cost_regular_reif(
    array[int] of var int: x, set of int: letters, array[int] of int: next, int: start, set of int: accepting,
    array[int] of int: cost, var int: total, var bool: b);
predicate bctsat_cost_regular_imp(
    array[int] of var int: x, set of int: letters, array[int] of int: next, int: start, set of int: accepting,
    array[int] of int: cost, var int: total, var bool: b);

% The edges of paths from node 1 to node 0.
predicate bctsat_mdd(
    array[int] of var int: x, array[int] of int: source, array[int] of set of int: label, array[int] of int: target);
predicate bctsat_mdd_reif(
    array[int] of var int: x, array[int] of int: source, array[int] of set of int: label, array[int] of int: target,
    var bool: b);
predicate bctsat_mdd_imp(
    array[int] of var int: x, array[int] of int: source, array[int] of set of int: label, array[int] of int: target,
    var bool: b);

predicate bctsat_cost_mdd(
    array[int] of var int: x, array[int] of int: source, array[int] of set of int: label, array[int] of int: target,
    array[int] of int: cost, var int: total);
predicate bctsat_cost_mdd_reif(
    array[int] of var int: x, array[int] of int: source, array[int] of set of int: label, array[int] of int: target,
    array[int] of int: cost, var int: total, var bool: b);
predicate bctsat_cost_mdd_imp(
    array[int] of var int: x, array[int] of int: source, array[int] of set of int: label, array[int] of int: target,
    array[int] of int: cost, var int: total, var bool: b);

% Side constraints. FlatZinc counts every array from 1, so the model's own first index comes with it.
predicate bctsat_all_different(array[int] of var int: x);
predicate bctsat_all_different_reif(array[int] of var int: x, var bool: b);
predicate bctsat_all_different_imp(array[int] of var int: x, var bool: b);

predicate bctsat_all_different_except(array[int] of var int: x, set of int: free);
predicate bctsat_all_different_except_reif(array[int] of var int: x, set of int: free, var bool: b);
predicate bctsat_all_different_except_imp(array[int] of var int: x, set of int: free, var bool: b);

predicate bctsat_nvalue(var int: count, array[int] of var int: x);
predicate bctsat_nvalue_reif(var int: count, array[int] of var int: x, var bool: b);
predicate bctsat_nvalue_imp(var int: count, array[int] of var int: x, var bool: b);

predicate bctsat_count(var int: count, array[int] of var int: x, var int: value);
predicate bctsat_count_reif(var int: count, array[int] of var int: x, var int: value, var bool: b);
predicate bctsat_count_imp(var int: count, array[int] of var int: x, var int: value, var bool: b);

predicate bctsat_among(var int: count, array[int] of var int: x, set of int: values);
predicate bctsat_among_reif(var int: count, array[int] of var int: x, set of int: values, var bool: b);
predicate bctsat_among_imp(var int: count, array[int] of var int: x, set of int: values, var bool: b);

predicate bctsat_global_cardinality(array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts);
predicate bctsat_global_cardinality_reif(
    array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts, var bool: b);
predicate bctsat_global_cardinality_imp(
    array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts, var bool: b);

predicate bctsat_lex_less(array[int] of var int: x, array[int] of var int: y);
predicate bctsat_lex_less_reif(array[int] of var int: x, array[int] of var int: y, var bool: b);
predicate bctsat_lex_less_imp(array[int] of var int: x, array[int] of var int: y, var bool: b);

predicate bctsat_lex_lesseq(array[int] of var int: x, array[int] of var int: y);
predicate bctsat_lex_lesseq_reif(array[int] of var int: x, array[int] of var int: y, var bool: b);
predicate bctsat_lex_lesseq_imp(array[int] of var int: x, array[int] of var int: y, var bool: b);

predicate bctsat_inverse(array[int] of var int: f, int: first_of_f, array[int] of var int: g, int: first_of_g);
predicate bctsat_inverse_reif(
    array[int] of var int: f, int: first_of_f, array[int] of var int: g, int: first_of_g, var bool: b);
predicate bctsat_inverse_imp(
    array[int] of var int: f, int: first_of_f, array[int] of var int: g, int: first_of_g, var bool: b);

predicate bctsat_circuit(array[int] of var int: next, int: first);
predicate bctsat_circuit_reif(array[int] of var int: next, int: first, var bool: b);
predicate bctsat_circuit_imp(array[int] of var int: next, int: first, var bool: b);

predicate bctsat_subcircuit(array[int] of var int: next, int: first);
predicate bctsat_subcircuit_reif(array[int] of var int: next, int: first, var bool: b);
predicate bctsat_subcircuit_imp(array[int] of var int: next, int: first, var bool: b);

predicate bctsat_cumulative(
    array[int] of var int: start, array[int] of var int: duration, array[int] of var int: height, var int: limit);
predicate bctsat_cumulative_reif(
    array[int] of var int: start, array[int] of var int: duration, array[int] of var int: height, var int: limit,
    var bool: b);
predicate bctsat_cumulative_imp(
    array[int] of var int: start, array[int] of var int: duration, array[int] of var int: height, var int: limit,
    var bool: b);

function int: bctsat_first_index(array[int] of var int: x) = if length(x) = 0 then 1 else min(index_set(x)) endif;
