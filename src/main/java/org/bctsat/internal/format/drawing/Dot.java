package org.bctsat.internal.format.drawing;

import java.util.ArrayList;
import java.util.List;

/** Builds a DOT graph of panels, one below the other. Labels are in Graphviz's dialect of HTML. */
final class Dot {
    static final String ORIGINAL = "#dbeafe";
    static final String HIDDEN = "#fef3c7";
    static final String LINE = "#64748b";

    /** A longer name would be wider than the panel under it. */
    private static final int LONGEST_NAME = 60;

    private final List<StringBuilder> panels = new ArrayList<>();
    private final StringBuilder banners = new StringBuilder();

    /** User's text as it may stand in a label. Graphviz would expand a backslash, and rejects an empty tag. */
    static String text(String raw) {
        StringBuilder safe = new StringBuilder();
        raw.codePoints().limit(LONGEST_NAME).forEach(c -> {
            switch (c) {
                case '&', '<', '>', '"', '[', ']' -> safe.append("&#").append(c).append(';');
                case '\\' -> safe.append("\\\\");
                default -> safe.appendCodePoint(isPrintable(c) ? c : ' ');
            }
        });
        if (raw.isEmpty()) return " ";
        return raw.codePointCount(0, raw.length()) > LONGEST_NAME ? safe + "…" : safe.toString();
    }

    /** Labels are XML, which forbids the others. */
    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE && (c & 0xFFFE) != 0xFFFE;
    }

    void beginPanel(String title, String sizes) {
        panels.add(new StringBuilder("  subgraph cluster" + panels.size() + " {\n"));
        statement("label=<" + heading(title, sizes) + ">");
    }

    /** A panel that is one wide table. It goes under the title: as a node, it would stretch the other panels. */
    void addBanner(String title, String sizes, String table) {
        banners.append(row(heading(title, sizes))).append("<tr><td align=\"left\">" + table + "</td></tr>");
    }

    /** A name for a node that no other panel has. */
    String id(String local) {
        return "p" + panels.size() + "_" + local;
    }

    void statement(String statement) {
        panels.get(panels.size() - 1).append("    ").append(statement).append(";\n");
    }

    String finish(String title) {
        StringBuilder graph =
                new StringBuilder("""
                graph bctsat {
                  graph [label=<%s>, labelloc=t, labeljust=l, fontname=Helvetica, fontsize=14, rankdir=LR, splines=line,
                         nodesep=0.2, ranksep=0.45, color="#cbd5e1", style=rounded, bgcolor=white, pad=0.15];
                  node [fontname=Helvetica, fontsize=11, shape=plain];
                  edge [fontname=Helvetica, fontsize=11, color="%s"];
                """.formatted("<table border=\"0\">" + row(title) + banners + "</table>", LINE));
        // From left to right, Graphviz stacks the panels from the bottom up.
        for (int i = panels.size() - 1; i >= 0; i--) graph.append(panels.get(i)).append("  }\n");
        return graph.append("}\n").toString();
    }

    private static String heading(String title, String sizes) {
        return "<b>" + title + "</b>: " + sizes;
    }

    private static String row(String text) {
        return "<tr><td align=\"left\">" + text + "</td></tr>";
    }
}
