package org.bctsat.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.model.Automaton.Transition;

/** The labelled graph behind an automaton or MDD that is being built. Numbers its nodes as they are first named. */
final class NamedGraph {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<List<Transition>> outgoing = new ArrayList<>();
    private final Map<Integer, Domain> singletons = new HashMap<>();

    int node(String name) {
        Integer known = numbers.get(name);
        if (known != null) return known;
        numbers.put(name, names.size());
        names.add(name);
        outgoing.add(new ArrayList<>());
        return names.size() - 1;
    }

    /** Shared, since a large graph repeats a few values many times. */
    Domain label(int value) {
        return singletons.computeIfAbsent(value, Domain::of);
    }

    void add(String from, Domain label, String to) {
        Transition transition = new Transition(node(from), label, node(to));
        outgoing.get(transition.from()).add(transition);
    }

    String name(int node) {
        return names.get(node);
    }

    List<List<Transition>> outgoing() {
        return outgoing;
    }
}
