package org.bctsat.cli;

import java.util.List;

/** A smallest set of choices that cannot stand together, as the user typed them. */
record Clash(List<String> choices) implements Report {
    @Override
    public String text() {
        if (choices.isEmpty()) return "The model has no solution, whatever is chosen.\n";
        StringBuilder text =
                new StringBuilder(choices.size() == 1 ? "This choice is impossible:\n" : "These choices clash:\n");
        for (String choice : choices)
            text.append("  ").append(Console.printable(choice)).append('\n');
        return text.toString();
    }

    @Override
    public Json json() {
        return Json.of("conflict", true).put("clash", choices);
    }
}
