package org.bctsat.internal.format.flatzinc;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Expression;
import org.bctsat.model.Variable;

/** Finds the variables that a statement makes a function of others. None depends on itself, however indirectly. */
final class Definitions {
    record Definition(Variable variable, Expression function, Statement statement) {}

    private final ParsedFile parsed;
    private final Map<Variable, Definition> candidates = new LinkedHashMap<>();
    private final Set<Statement> taken = Collections.newSetFromMap(new IdentityHashMap<>());

    private Definitions(ParsedFile parsed) {
        this.parsed = parsed;
    }

    /** Each comes after those that it uses. */
    static List<Definition> of(ParsedFile parsed) {
        Definitions definitions = new Definitions(parsed);
        definitions.choose();
        return definitions.inOrder();
    }

    /** Prefers the definitions that MiniZinc marks, then those of unbounded variables, then of the objective, and last any result. */
    private void choose() {
        List<Statement> equations = parsed.statements().stream()
                .filter(statement -> !statement.sides().isEmpty())
                .toList();
        for (Statement equation : equations) {
            Variable marked = equation.defined();
            if (marked != null) offer(marked, equation);
        }
        defineUnbounded(equations);
        for (Statement equation : equations) {
            for (Variable variable : equation.condition().variables()) {
                if (parsed.isObjective(variable)) offer(variable, equation);
            }
        }
        for (Statement equation : equations) {
            if (equation.sides().get(0) instanceof Variable result) offer(result, equation);
        }
    }

    /** An equation defines the last of its variables that has no bounds, once the others have definitions. */
    private void defineUnbounded(List<Statement> equations) {
        Predicate<Variable> isOpen = variable -> !isBounded(variable) && !candidates.containsKey(variable);
        Map<Variable, IntList> users = new HashMap<>();
        int[] open = new int[equations.size()];
        IntList ready = new IntArrayList();
        for (int i = 0; i < open.length; i++) {
            for (Variable variable : equations.get(i).condition().variables()) {
                if (!isOpen.test(variable)) continue;
                users.computeIfAbsent(variable, unseen -> new IntArrayList()).add(i);
                open[i]++;
            }
            if (open[i] == 1) ready.add(i);
        }
        for (int next = 0; next < ready.size(); next++) {
            Interrupts.check();
            Statement equation = equations.get(ready.getInt(next));
            Variable last = equation.condition().variables().stream()
                    .filter(isOpen)
                    .findFirst()
                    .orElse(null);
            if (last == null) continue;
            offer(last, equation);
            if (isOpen.test(last)) continue;
            for (int user : requireNonNull(users.get(last))) {
                if (--open[user] == 1) ready.add(user);
            }
        }
    }

    private void offer(Variable variable, Statement equation) {
        if (candidates.containsKey(variable) || taken.contains(equation)) return;
        equation.solveFor(variable).ifPresent(function -> {
            candidates.put(variable, new Definition(variable, function, equation));
            taken.add(equation);
        });
    }

    /** A topological sort. It breaks a cycle by dropping a definition, if possible that of a variable with bounds of its own. */
    private List<Definition> inOrder() {
        Map<Variable, List<Definition>> users = new HashMap<>();
        int[] awaited = new int[parsed.declarations().size()];
        Deque<Definition> ready = new ArrayDeque<>();
        for (Definition definition : candidates.values()) {
            for (Variable used : definition.function.variables()) {
                if (!candidates.containsKey(used)) continue;
                users.computeIfAbsent(used, unseen -> new ArrayList<>()).add(definition);
                awaited[definition.variable.index()]++;
            }
            if (awaited[definition.variable.index()] == 0) ready.add(definition);
        }
        Iterator<Definition> expendable = candidates.values().stream()
                .sorted(Comparator.comparing(definition -> !isBounded(definition.variable)))
                .toList()
                .iterator();
        List<Definition> ordered = new ArrayList<>();
        while (!candidates.isEmpty()) {
            boolean isReady = !ready.isEmpty();
            Definition next = isReady ? ready.remove() : expendable.next();
            if (candidates.remove(next.variable) == null) continue;
            if (isReady) ordered.add(next);
            for (Definition user : users.getOrDefault(next.variable, List.of())) {
                if (--awaited[user.variable.index()] == 0) ready.add(user);
            }
        }
        return ordered;
    }

    private boolean isBounded(Variable variable) {
        return parsed.declaration(variable).values().bounds().fitsInts();
    }
}
