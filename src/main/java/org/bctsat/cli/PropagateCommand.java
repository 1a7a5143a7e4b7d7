package org.bctsat.cli;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.Options;
import org.bctsat.Propagator;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Show the domains that unit propagation leaves, beside those that arc consistency leaves.",
        footer = {
            "  bctsat propagate test-data/bicycle.xml --assume frame=1 --assume 'brake!=0'",
            "  bctsat propagate test-data/witness.xml --assume 'x[1]=0' --encoding minimal-support --trace"
        })
final class PropagateCommand extends CompilingCommand {
    @Option(
            names = "--assume",
            order = 1,
            paramLabel = "X=A",
            description = "Such as x=1, y!=2, z=1..3,5 or z<=3. May be repeated.")
    private List<String> assumed = new ArrayList<>();

    @Option(
            names = "--trace",
            order = 2,
            description = "Also list each step of unit propagation, with the clause behind it.")
    private boolean trace;

    @Override
    int execute(Session session) {
        Options options = options(session);
        Model model = readModel(session);
        Assumption[] assumptions =
                assumed.stream().map(text -> Assumptions.parse(text, model)).toArray(Assumption[]::new);
        Propagator propagator = session.compile(model, options).propagator();
        session.progress().accept("propagating");
        DomainComparison comparison = new DomainComparison(
                model.variables(),
                propagator.unitPropagation(assumptions),
                propagator.arcConsistency(assumptions),
                trace ? propagator.explain(assumptions) : List.of());
        session.console().print(session.json() ? comparison.json() : comparison.table());
        return ExitCode.ANSWER;
    }
}
