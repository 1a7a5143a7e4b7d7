package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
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

    /** What the template of a group or slide makes of one list of arguments. */
    private record Member(List<Constraint> parts, Origin origin, Softness softness) {}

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
                case "group" -> readSeveral(this::readGroup);
                case "slide" -> readSeveral(this::readSlide);
                default -> {
                    Origin origin = here();
                    Softness softness = Softness.read(xml);
                    softness.add(templates.read().alone(), origin, model);
                }
            }
        }
    }

    /** Only straight after entering an element. */
    private Origin here() {
        Place place = xml.place();
        return new Origin(xml.name(), Optional.ofNullable(xml.attribute("id")), place.file(), place.line());
    }

    private static Origin within(Origin group, Origin pattern, int line) {
        return new Origin(pattern.kind(), pattern.id().or(group::id), pattern.file(), line);
    }

    private void readSeveral(Consumer<List<Member>> reader) {
        Origin whole = here();
        Optional<Guard> guard = Guard.read(xml, model);
        Softness softness = xml.name().equals("slide") ? Softness.read(xml) : Softness.HARD;
        Place place = xml.place();
        List<Member> members = new ArrayList<>();
        reader.accept(members);
        if (guard.isEmpty() && softness.equals(Softness.HARD)) {
            for (Member member : members) member.softness.add(member.parts, member.origin, model);
            return;
        }
        if (!members.stream().allMatch(member -> member.softness.equals(Softness.HARD)))
            throw place.unsupported("a soft constraint inside a reified or soft <" + whole.kind() + ">");
        List<Constraint> parts =
                members.stream().flatMap(member -> member.parts.stream()).toList();
        softness.add(
                guard.isEmpty() ? parts : List.of(guard.get().reify(whole.kind() + " at line " + whole.line(), parts)),
                whole,
                model);
    }

    private void readGroup(List<Member> members) {
        Place place = xml.place();
        Origin group = here();
        Guard.allowBeside(xml);
        if (!xml.nextChild() || xml.name().equals("args")) throw place.error("<group> must begin with a constraint");
        Origin pattern = here();
        BiFunction<Origin, TermList, Member> template;
        TextTemplate text = new TextTemplate(xml.record());
        boolean asText = text.isNeeded();
        if (asText) {
            template = (origin, arguments) -> {
                xml.replay(text.with(arguments));
                Softness softness = Softness.read(xml);
                return new Member(templates.read().alone(), origin, softness);
            };
        } else {
            xml.replay(text.pieces());
            Softness softness = Softness.read(xml);
            Template parsed = templates.read();
            template = (origin, arguments) -> new Member(parsed.with(arguments), origin, softness);
        }
        // As text, an argument may be any word, such as the name of a state.
        Predicate<String> isWord =
                asText ? word -> model.declaration(References.nameIn(word)).isEmpty() : sides::isSymbol;
        if (!xml.nextChild()) throw place.error("<group> lacks <args>");
        do {
            if (!xml.name().equals("args"))
                throw xml.place().error("expected <args> in <group>, but found <" + xml.name() + ">");
            xml.allowAttributes();
            Origin origin = within(group, pattern, xml.place().line());
            members.add(template.apply(origin, TermList.read(xml, model, isWord).withoutHoles()));
        } while (xml.nextChild());
    }

    private void readSlide(List<Member> members) {
        Place place = xml.place();
        Origin slide = here();
        Guard.allowBeside(xml, "circular");
        xml.allowValues("circular", "true", "false");
        boolean circular = "true".equals(xml.attribute("circular"));
        List<Track> tracks = new ArrayList<>();
        boolean inside = xml.nextChild();
        for (; inside && xml.name().equals("list"); inside = xml.nextChild()) tracks.add(readTrack());
        if (!inside || tracks.isEmpty()) throw place.error("<slide> needs a <list> and then a constraint");
        Origin origin = within(slide, here(), place.line());
        Softness softness = Softness.read(xml);
        Template template = templates.read();
        xml.leave();
        if (template.hasRest()) throw template.place().unsupported("%... in a <slide>");
        if (template.parameters() == 0)
            throw template.place().error("the constraint of a <slide> needs parameters such as %0");
        if (tracks.size() == 1)
            tracks.set(0, new Track(tracks.get(0).list(), tracks.get(0).offset(), template.parameters()));

        long width = tracks.stream().mapToLong(Track::collect).sum();
        xml.limits().checkArraySize(width, () -> place + ": the window of the <slide> grows");
        Track first = tracks.get(0);
        long lastStart = first.list().items().size() - (circular ? 1L : first.collect());
        for (long step = 0; step * first.offset() <= lastStart; step++) {
            members.add(
                    new Member(template.with(new TermList(window(tracks, step, circular), place)), origin, softness));
        }
    }

    private Track readTrack() {
        xml.allowAttributes("offset", "collect");
        int offset = positiveAttribute("offset");
        int collect = positiveAttribute("collect");
        TermList list = TermList.read(xml, model).withoutHoles();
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
