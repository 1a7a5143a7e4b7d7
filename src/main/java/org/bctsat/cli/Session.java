package org.bctsat.cli;

import java.nio.file.Path;
import java.util.List;
import org.bctsat.Bctsat;
import org.bctsat.Cnf;
import org.bctsat.Options;
import org.bctsat.RelationStatistics;
import org.bctsat.cnf.CnfSize;
import org.bctsat.format.xcsp.InstanceReader;
import org.bctsat.model.Model;

/** What a command works with while it runs. */
record Session(Console console, Progress progress, AnswerPrinter answers, boolean json, boolean quiet) {
    Model read(Path file) {
        progress.accept("reading");
        Model model = InstanceReader.read(console.source(file));
        progress.log("the model has " + model.variables().size() + " variables and "
                + model.constraints().size() + " constraints");
        return model;
    }

    /** Warns if some constraint does not get the strength that the encoding is known for. */
    Cnf compile(Model model, Options options) {
        Cnf cnf = Bctsat.compile(model, options);
        CnfSize size = cnf.size();
        progress.log("the CNF has " + size.variables() + " variables, " + size.clauses() + " clauses and "
                + size.literals() + " literals");
        List<RelationStatistics> weak = cnf.relations().stream()
                .filter(relation -> relation.weakness().isPresent())
                .toList();
        if (!weak.isEmpty() && !quiet) {
            console.message("warning: no propagation strength is promised for the "
                    + weak.get(0).constraints().get(0)
                    + ": " + weak.get(0).weakness().orElseThrow()
                    + (weak.size() > 1 ? "; stats lists " + (weak.size() - 1) + " more such relations" : ""));
        }
        return cnf;
    }

    void requireOneStandardInput(Path first, Path second) {
        if (Console.isStandardStream(first) && Console.isStandardStream(second)) {
            throw new UsageException("only one of the two files can be standard input");
        }
    }
}
