package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Origin;
import org.bctsat.model.Symbols;

/** Reads {@code <constraints>}, with its blocks, groups and slides. */
final class ConstraintReader {
    /** A list of a slide: its window moves by {@code offset} and, beside other lists, is {@code collect} wide. */
    private record Track(TermList list, int offset, int collect) {}

    /**
     * What one element, or one list of arguments, comes to.
     *
     * @param cost of violating any of the parts; empty if they are hard
     */
    private record Member(List<Constraint> parts, Origin origin, OptionalLong cost) {}

    private final XmlCursor xml;
    private final Model model;
    private final SideReader sides;
    private final TemplateReader templates;

    ConstraintReader(XmlCursor xml, Model model, Symbols symbols, boolean asWritten) {
        this.xml = xml;
        this.model = model;
        sides = new SideReader(xml, model, symbols);
        templates = new TemplateReader(xml, model, symbols, asWritten);
    }

    void read() {
        xml.allowAttributes();
        // Blocks mean nothing, so counting them is enough, and no nesting can overflow the stack.
        for (int depth = 1; depth > 0; ) {
            if (!xml.nextChild()) {
                depth--;
                continue;
            }
            switch (xml.name()) {
                case "block" -> {
                    xml.allowAttributes();
                    depth++;
                }
                case "group", "slide" -> readSeveral();
                default -> add(readAlone(here()));
            }
        }
    }

    private void add(Member member) {
        Origin origin = member.origin;
        if (member.cost.isEmpty()) {
            for (Constraint part : member.parts) model.add(part, origin);
            return;
        }
        String name = origin.kind() + origin.id().map(" "::concat).orElse("") + " at line " + origin.line();
        model.addSoft(new Constraint(name, origin.kind(), Template.conjunction(member.parts)), member.cost.getAsLong());
    }

    private Member readAlone(Origin origin) {
        OptionalLong cost = violationCost();
        return new Member(templates.read().with(Template.Arguments.NONE), origin, cost);
    }

    /** Only straight after entering an element. */
    private Origin here() {
        Place place = xml.place();
        return new Origin(xml.name(), Optional.ofNullable(xml.attribute("id")), place.file(), place.line());
    }

    /** Only straight after entering an element. */
    private OptionalLong violationCost() {
        if (!Guard.isSoft(xml)) return OptionalLong.empty();
        String text = xml.attribute("violationCost");
        if (text == null) throw xml.place().unsupported("a soft constraint without violationCost");
        long cost = XcspLexer.parseInteger(text);
        if (cost < 0 || cost >= XcspLexer.HUGE)
            throw xml.place().error("violationCost must be an integer from 0 up, not " + Place.quote(text));
        return OptionalLong.of(cost);
    }

    private void readSeveral() {
        Origin whole = here();
        Place place = xml.place();
        boolean isSlide = xml.name().equals("slide");
        Guard guard = Guard.read(xml, model);
        OptionalLong cost = isSlide ? violationCost() : OptionalLong.empty();
        List<Member> members = isSlide ? readSlide(whole) : readGroup(whole);
        if (guard == null && cost.isEmpty()) {
            members.forEach(this::add);
            return;
        }
        List<Constraint> parts = new ArrayList<>();
        for (Member member : members) {
            if (member.cost.isPresent())
                throw place.unsupported("a soft constraint inside a reified or soft <" + whole.kind() + ">");
            parts.addAll(member.parts);
        }
        if (guard != null)
            parts = List.of(guard.reify(whole.kind() + " at line " + whole.line(), parts, Template.Arguments.NONE));
        add(new Member(parts, whole, cost));
    }

    private List<Member> readGroup(Origin group) {
        Place place = xml.place();
        Guard.allowBeside(xml);
        if (!xml.nextChild() || xml.name().equals("args")) throw place.error("<group> must begin with a constraint");
        Origin own = here();
        WrittenTemplate written = WrittenTemplate.of(xml.record());
        Function<TermList, Member> template = template(written, own, group);
        // As text, an argument may be any word, such as the name of a state.
        Predicate<String> isWord = written.needsText()
                ? word -> model.declaration(References.nameIn(word)).isEmpty()
                : sides::isSymbol;
        List<Member> members = new ArrayList<>();
        while (xml.nextChild()) {
            if (!xml.name().equals("args"))
                throw xml.place().error("expected <args> in <group>, but found <" + xml.name() + ">");
            xml.allowAttributes();
            members.add(template.apply(TermParser.read(xml, model, isWord).withoutHoles()));
        }
        if (members.isEmpty()) throw place.error("<group> lacks <args>");
        return members;
    }

    private List<Member> readSlide(Origin slide) {
        Place place = xml.place();
        Guard.allowBeside(xml, "circular");
        xml.allowValues("circular", "true", "false");
        boolean circular = "true".equals(xml.attribute("circular"));
        List<Track> tracks = new ArrayList<>();
        boolean inside = xml.nextChild();
        for (; inside && xml.name().equals("list"); inside = xml.nextChild()) tracks.add(readTrack());
        if (!inside || tracks.isEmpty()) throw place.error("<slide> needs a <list> and then a constraint");
        Origin own = here();
        Place start = xml.place();
        WrittenTemplate written = WrittenTemplate.of(xml.record());
        Function<TermList, Member> template = template(written, own, slide);
        xml.leave();
        if (written.hasRest()) throw start.unsupported("%... in a <slide>");
        if (written.parameters() == 0) throw start.error("the constraint of a <slide> needs parameters such as %0");

        Track first = tracks.get(0);
        if (tracks.size() == 1) tracks.set(0, new Track(first.list, first.offset, written.parameters()));
        long width = tracks.stream().mapToLong(Track::collect).sum();
        xml.limits().checkArraySize(width, () -> place + ": the window of the <slide> grows");
        long lastStart = first.list.items().size() - (circular ? 1L : tracks.get(0).collect);
        List<Member> members = new ArrayList<>();
        for (long step = 0; step * first.offset <= lastStart; step++)
            members.add(template.apply(new TermList(window(tracks, step, circular), place)));
        return members;
    }

    /** What a template makes of each list of arguments. Takes its own origin, and that of its group or slide. */
    private Function<TermList, Member> template(WrittenTemplate written, Origin own, Origin outer) {
        Function<TermList, Origin> origin = arguments -> new Origin(
                own.kind(),
                own.id().or(outer::id),
                own.file(),
                arguments.place().line());
        if (written.needsText()) {
            return arguments -> {
                xml.replay(written.filledWith(arguments));
                return readAlone(origin.apply(arguments));
            };
        }
        xml.replay(written.pieces());
        OptionalLong cost = violationCost();
        Template parsed = templates.read();
        return arguments -> new Member(parsed.with(written.take(arguments)), origin.apply(arguments), cost);
    }

    private Track readTrack() {
        xml.allowAttributes("offset", "collect");
        int offset = positiveAttribute("offset");
        int collect = positiveAttribute("collect");
        TermList list = TermParser.read(xml, model, word -> false).withoutHoles();
        if (list.items().isEmpty()) throw list.place().error("the <list> of a <slide> is empty");
        return new Track(list, offset, collect);
    }

    private int positiveAttribute(String name) {
        String text = xml.attribute(name);
        long value = text == null ? 1 : XcspLexer.parseInteger(text);
        if (value < 1 || !XcspLexer.fitsInt(value))
            throw xml.place().error(name + " must be a positive integer, not '" + text + "'");
        return (int) value;
    }

    private static List<Term> window(List<Track> tracks, long step, boolean circular) {
        List<Term> window = new ArrayList<>();
        for (Track track : tracks) {
            List<Term> items = track.list().items();
            long start = step * track.offset();
            if (!circular && start + track.collect() > items.size()) {
                throw track.list().place().error("this <list> runs out before the first one of its <slide> does");
            }
            for (int i = 0; i < track.collect(); i++) window.add(items.get((int) ((start + i) % items.size())));
        }
        return window;
    }
}
