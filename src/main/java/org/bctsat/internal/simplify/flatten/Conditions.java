package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.bounds.PlainClauses;
import org.bctsat.internal.simplify.flat.FlatConstraint.Maximum;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.simplify.presolve.RelationColumn;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Call;
import org.bctsat.model.Expression;
import org.bctsat.model.Membership;
import org.bctsat.model.Operation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Makes conditions true or false under a guard. A part of a disjunction is only implied by its literal, and is made
 * equivalent to one only where it counts as a number.
 */
final class Conditions {
    private record Claim(Expression condition, boolean truth) {}

    private final FlatBuilder flat;
    private final Booleans booleans;
    private final Reification reification;
    private final Terms terms;
    private final Tabulation tabulation;
    private final Globals globals;
    private final Map<Expression, Integer> literals = new HashMap<>();
    private final Map<Claim, Integer> witnesses = new HashMap<>();

    Conditions(FlatBuilder flat, Draft draft, long maxNodes) {
        this.flat = flat;
        booleans = flat.booleans;
        reification = new Reification(flat, maxNodes);

        terms = new Terms(flat, reification, this, draft);
        tabulation = new Tabulation(flat, terms, reification);
        globals = new Globals(flat, terms, this);
    }

    Terms terms() {
        return terms;
    }

    /** Where the guard is true, the expression has this truth. */
    void imply(int guard, Expression expression, boolean truth) {
        Interrupts.check();
        if (guard == FALSE) return;
        Expression condition = asCondition(expression);
        if (is(condition, Operation.NOT)) {
            imply(guard, arguments(condition).get(0), !truth);
        } else if (is(condition, truth ? Operation.AND : Operation.OR)) {
            for (Expression part : arguments(condition)) imply(guard, part, truth);
        } else if (truth && is(condition, Operation.OR) && PlainClauses.isOne(condition)) {
            int[] clause = new int[arguments(condition).size()];
            for (int i = 0; i < clause.length; i++)
                clause[i] = literal(arguments(condition).get(i));
            if (IntStream.of(clause).anyMatch(literal -> literal == TRUE)) return;
            booleans.note(Method.CLAUSE, guard);
            booleans.implyAny(guard, clause);
        } else if (isSimple(condition)) {
            booleans.note(Method.CLAUSE, guard);
            booleans.clause(-guard, truth ? literal(condition) : -literal(condition));
        } else if (condition instanceof Membership member) {
            membership(guard, member, truth);
        } else if (tabulation.suits(condition)) {
            tabulation.post(guard, condition, truth);
        } else if (is(condition, truth ? Operation.OR : Operation.AND)) {
            some(guard, arguments(condition), truth);
        } else if (isComparison(condition)) {
            Unfolding.of((Call) condition)
                    .ifPresentOrElse(
                            simpler -> imply(guard, simpler, truth), () -> compare(guard, (Call) condition, truth));
        } else {
            List<Sum> sums = terms.of(arguments(condition));
            globals.post(
                    whereDefined(guard, truth, terms.defined(arguments(condition))),
                    ((Call) condition).operation(),
                    sums,
                    truth);
        }
    }

    /** A literal that is true exactly where the expression is. */
    int literal(Expression expression) {
        Integer literal = literals.get(expression);
        if (literal == null) {
            Expression condition = asCondition(expression);
            literal = condition.equals(expression) ? define(condition) : literal(condition);
            literals.put(expression, literal);
        }
        return literal;
    }

    /** The literal of a simple condition. */
    private int caseLiteral(Expression condition) {
        boolean isSet = condition instanceof Membership member && isSet(member);
        // These are by far the most frequent, and need not be interpreted for each value.
        if (isSet || isComparison(condition)) {
            List<Expression> parts = isSet ? ((Membership) condition).tuple() : arguments(condition);
            Sum sum = isSet ? terms.of(parts.get(0)) : difference((Call) condition);
            if (sum.isView() && terms.defined(parts) == TRUE) {
                View view = sum.asView();
                if (isSet) return flat.ints.isIn(view, RelationColumn.possible(((Membership) condition).relation(), 0));
                if (is(condition, Operation.AT_MOST)) return -flat.ints.atLeast(view, 1);
                return is(condition, Operation.EQUAL) ? flat.ints.is(view, 0) : -flat.ints.is(view, 0);
            }
        }
        return -flat.ints.is(terms.caseByCase(condition), 0);
    }

    /**
     * A condition is false where one of its terms has no value. Returns the guard under which it remains to give the
     * condition its truth.
     */
    private int whereDefined(int guard, boolean truth, int defined) {
        if (defined == TRUE) return guard;
        booleans.note(Method.GATES, guard);
        if (!truth) return booleans.and(guard, defined);
        booleans.clause(-guard, defined);
        return guard;
    }

    private int define(Expression condition) {
        if (is(condition, Operation.NOT)) return -literal(arguments(condition).get(0));
        if (isSimple(condition)) return caseLiteral(condition);
        booleans.note(Method.GATES, TRUE);
        if ((is(condition, Operation.AND) || is(condition, Operation.OR)) && !tabulation.suits(condition)) {
            int[] parts = arguments(condition).stream().mapToInt(this::literal).toArray();
            return is(condition, Operation.AND) ? booleans.and(parts) : booleans.or(parts);
        }
        int literal = booleans.fresh();
        booleans.define(literal, () -> imply(literal, condition, true));
        booleans.define(-literal, () -> imply(-literal, condition, false));
        return literal;
    }

    private void some(int guard, List<Expression> parts, boolean truth) {
        IntList ways = new IntArrayList();
        List<Expression> hard = new ArrayList<>();
        for (Expression part : parts) {
            if (isSimple(asCondition(part))) ways.add(truth ? literal(part) : -literal(part));
            else hard.add(part);
        }
        if (ways.contains(TRUE)) return;
        if (hard.size() == 1) {
            ways.add(-guard);
            imply(-booleans.or(ways.toIntArray()), hard.get(0), truth);
            return;
        }
        for (Expression part : hard) ways.add(witness(new Claim(part, truth)));
        booleans.note(Method.CLAUSE, guard);
        booleans.implyAny(guard, ways.toIntArray());
    }

    private int witness(Claim claim) {
        Integer known = witnesses.get(claim);
        if (known != null) return known;
        int witness = booleans.fresh();
        booleans.define(witness, () -> imply(witness, claim.condition, claim.truth));
        witnesses.put(claim, witness);
        return witness;
    }

    private void compare(int guard, Call call, boolean truth) {
        boolean isOrder = call.operation() == Operation.AT_MOST;
        boolean equal = truth == (call.operation() == Operation.EQUAL);
        if (!isOrder && guard == TRUE && reify(call.arguments(), equal)) return;
        if (truth && call.operation() == Operation.EQUAL && pick(guard, call.arguments())) return;
        Sum sum = difference(call);
        int active = whereDefined(guard, truth, terms.defined(call.arguments()));
        if (isOrder) flat.linears.atMostZero(active, truth ? sum : Sum.of(1).minus(sum));
        else if (equal) flat.linears.zero(active, sum);
        else flat.linears.notZero(active, sum);
    }

    /** Where one side is a literal already, the other is tied to that, and needs none of its own. */
    private boolean reify(List<Expression> sides, boolean equal) {
        if (!sides.stream().allMatch(Expression::isCondition)) return false;
        int plain = isSimple(asCondition(sides.get(0))) ? 0 : 1;
        Expression other = sides.get(1 - plain);
        if (!isSimple(asCondition(sides.get(plain))) || other.variables().size() < 2) return false;
        int literal = equal ? literal(sides.get(plain)) : -literal(sides.get(plain));
        booleans.recipe().addOpposites(() -> {
            imply(literal, other, true);
            imply(-literal, other, false);
        });
        return true;
    }

    /** An element or extreme that equals something needs no integer of its own. */
    private boolean pick(int guard, List<Expression> sides) {
        int side = isSelection(sides.get(0)) ? 0 : 1;
        if (!isSelection(sides.get(side))) return false;
        Call call = (Call) sides.get(side);
        List<Sum> operands = terms.of(call.arguments());
        Sum result = terms.of(sides.get(1 - side));
        boolean isElement = call.operation() == Operation.ELEMENT;
        if (!isElement && !result.isView()) return false;
        whereDefined(guard, true, terms.defined(List.of(sides.get(1 - side))));
        whereDefined(
                guard,
                true,
                isElement ? terms.selection().hasElement(call.arguments()) : terms.defined(call.arguments()));
        if (isElement) terms.selection().equateElement(guard, operands, result);
        else if (call.operation() == Operation.MAXIMUM)
            flat.add(new Maximum(flat.origin(), guard, terms.views(operands), result.asView()));
        else
            flat.add(new Maximum(
                    flat.origin(),
                    guard,
                    terms.views(Terms.negated(operands)),
                    result.asView().times(-1)));
        return true;
    }

    private static boolean isSelection(Expression side) {
        return (is(side, Operation.ELEMENT) || is(side, Operation.MAXIMUM) || is(side, Operation.MINIMUM))
                && side.variables().size() > 1;
    }

    private void membership(int guard, Membership member, boolean truth) {
        if (member.tuple().stream().allMatch(term -> term instanceof Variable variable && flat.isInCore(variable))
                && !isSet(member)) {
            reification.post(
                    Method.DIAGRAM,
                    guard,
                    member.relation(),
                    truth,
                    member.tuple().stream().map(Variable.class::cast).toList());
            return;
        }
        List<Sum> sums = terms.of(member.tuple());
        int active = whereDefined(guard, truth, terms.defined(member.tuple()));
        if (isSet(member)) {
            booleans.note(Method.GATES, guard);
            int inside = flat.ints.isIn(terms.view(sums.get(0)), RelationColumn.possible(member.relation(), 0));
            booleans.clause(-active, truth ? inside : -inside);
            return;
        }
        List<Variable> scope = new ArrayList<>();
        for (int i = 0; i < sums.size(); i++)
            scope.add(
                    member.tuple().get(i) instanceof Variable variable && flat.isInCore(variable)
                            ? variable
                            : flat.variable(terms.view(sums.get(i))));
        reification.post(Method.DIAGRAM, active, member.relation(), truth, scope);
    }

    private Sum difference(Call comparison) {
        return flat.ints.grouped(terms.of(comparison.arguments().get(0))
                .minus(terms.of(comparison.arguments().get(1))));
    }

    /** Whether it is a literal of one variable. Of a wide variable, only bounds and sets are. */
    private boolean isSimple(Expression condition) {
        if (terms.isUnary(condition)) return true;
        List<Variable> variables = condition.variables();
        if (variables.size() > 1 || !terms.of(variables.get(0)).isView()) return false;
        if (condition instanceof Membership member)
            return isSet(member) && isAffine(member.tuple().get(0));
        if (is(condition, Operation.NOT))
            return isSimple(asCondition(arguments(condition).get(0)));
        return isComparison(condition) && arguments(condition).stream().allMatch(Conditions::isAffine);
    }

    private static boolean isAffine(Expression expression) {
        if (!(expression instanceof Call call)) return !(expression instanceof Membership);
        return (call.operation() == Operation.SUM || Terms.isScaling(call))
                && call.arguments().stream().allMatch(Conditions::isAffine);
    }

    private static boolean isSet(Membership member) {
        return member.tuple().size() == 1 && member.relation() instanceof Table;
    }

    private static boolean isComparison(Expression condition) {
        return (is(condition, Operation.EQUAL) || is(condition, Operation.AT_MOST) || is(condition, Operation.DISTINCT))
                && arguments(condition).size() == 2;
    }

    private static Expression asCondition(Expression expression) {
        return expression instanceof Membership || (expression instanceof Call && expression.isCondition())
                ? expression
                : expression.ne(0);
    }

    private static boolean is(Expression expression, Operation operation) {
        return expression instanceof Call call && call.operation() == operation;
    }

    private static List<Expression> arguments(Expression call) {
        return ((Call) call).arguments();
    }
}
