package org.bctsat.counting;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.model.Variable;

/** Counts the paths through the product of a component's diagrams, which it determinises one level at a time. */
final class Sweep {
    private final Tracks lowering = new Tracks();
    private final Consumer<String> progress;

    Sweep(Consumer<String> progress) {
        this.progress = progress;
    }

    /** Empty if, in each order, some level needs an {@link Allowance} of more than so many cells. */
    Optional<BigInteger> count(Component component, long cells) {
        progress.accept("counting");
        return lowering.of(component).flatMap(tracks -> count(component, tracks, cells));
    }

    private Optional<BigInteger> count(Component component, List<Track> tracks, long cells) {
        if (tracks.stream().anyMatch(Track::isEmpty)) return Optional.of(BigInteger.ZERO);
        List<Variable> variables = component.model().variables();
        for (List<Variable> order : Orders.worthTrying(variables, tracks)) {
            Schedule schedule = new Schedule(order, variables.size(), tracks);
            Optional<Frontier> level = Optional.of(Frontier.root());
            for (int turn = 1; turn <= order.size() && level.isPresent(); turn++) {
                progress.accept("counting: " + turn + " of " + order.size() + " variables");
                Step step = schedule.next();
                level = level.get()
                        .after(step, component.counted().get(step.variable()), new Allowance(cells, step.moves()));
            }
            if (level.isPresent()) return level.map(Frontier::paths);
        }
        return Optional.empty();
    }
}
