package org.bctsat.counting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.compile.Form;
import org.bctsat.diagram.Diagram;
import org.bctsat.diagram.Signature;
import org.bctsat.model.Constraint;
import org.bctsat.presolve.Problem;
import org.bctsat.runtime.Interrupts;

/** Lowers constraints to tracks, and each distinct relation only once. */
final class Tracks {
    /** Half a gigabyte of them. */
    private static final long MOST_MOVES = 1 << 26;

    /** For each distinct relation, tracks that read places in the scope. */
    private final Map<Signature, Optional<List<Track>>> lowered = new HashMap<>();

    /** Empty if some constraint is a tree, or too large. */
    Optional<List<Track>> of(Component component) {
        List<Track> tracks = new ArrayList<>();
        for (int i = 0; i < component.sources().size(); i++) {
            Interrupts.check();
            Constraint constraint = component.model().constraints().get(i);
            Problem.Source source = component.sources().get(i);
            Optional<List<Track>> shared =
                    lowered.computeIfAbsent(source.signature(), unseen -> lower(constraint, source));
            if (shared.isEmpty()) return Optional.empty();
            for (Track track : shared.get()) {
                int[] variables = IntStream.of(track.variables())
                        .map(position -> constraint.scope().get(position).index())
                        .toArray();
                tracks.add(new Track(track.layers(), variables));
            }
        }
        return Optional.of(tracks);
    }

    private static Optional<List<Track>> lower(Constraint constraint, Problem.Source source) {
        List<Track> tracks = new ArrayList<>();
        for (Form form : Form.of(constraint, source)) {
            Diagram diagram = form.diagram();
            if (diagram == null || diagram.transitions() > MOST_MOVES) return Optional.empty();
            tracks.add(new Track(diagram.layers().stream().map(Moves::new).toList(), form.positions()));
        }
        return Optional.of(tracks);
    }
}
