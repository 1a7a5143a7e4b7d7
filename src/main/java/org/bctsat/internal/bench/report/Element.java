package org.bctsat.internal.bench.report;
/** An element of HTML. Text gets in only by being escaped, so a name can never become markup. */
final class Element {
    private final String tag;
    private final StringBuilder attributes = new StringBuilder();
    private final StringBuilder content = new StringBuilder();

    Element(String tag) {
        this.tag = tag;
    }

    static Element of(String tag, String text) {
        Element element = new Element(tag);
        element.content.append(escape(text));
        return element;
    }

    /** An empty value sets nothing. */
    Element set(String name, String value) {
        if (!value.isEmpty()) attributes.append(" %s=\"%s\"".formatted(name, escape(value)));
        return this;
    }

    /** Takes the children as they are now. */
    Element add(Element... children) {
        for (Element child : children) content.append(child);
        return this;
    }

    Element add(Chart chart) {
        content.append(chart.toSvg());
        return this;
    }

    @Override
    public String toString() {
        return "<" + tag + attributes + ">" + content + "</" + tag + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
