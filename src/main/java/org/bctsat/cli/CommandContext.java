package org.bctsat.cli;

import java.nio.file.Path;
import java.util.List;
import org.bctsat.Bctsat;
import org.bctsat.Cnf;
import org.bctsat.Options;
import org.bctsat.ProofReport;
import org.bctsat.RelationStatistics;
import org.bctsat.cnf.CnfSize;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;

/** What a command works with while it runs. */
record CommandContext(Console console, Progress progress, AnswerPrinter answers, boolean json, boolean quiet) {
    void warn(String warning) {
        inform("warning: " + warning);
    }

    void print(Report report) {
        console.print(json ? report.json() + "\n" : report.text());
    }

    void print(String text, Json object) {
        console.print(json ? object + "\n" : text);
    }

    /** Says what a proof does not cover. */
    void warn(ProofReport report) {
        for (Constraint constraint : report.trusted())
            warn("trusted, since the reference CNF holds its clauses as compiled: the " + constraint);
        List<Constraint> uncompiled = report.uncompiled();
        if (!uncompiled.isEmpty())
            warn("to keep the proof quick to check, the " + uncompiled.get(0) + " keeps its reference clauses"
                    + (uncompiled.size() > 1 ? ", as do " + (uncompiled.size() - 1) + " more relations" : ""));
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
        if (!weak.isEmpty()) {
            warn("no propagation strength is promised for the "
                    + weak.get(0).constraints().get(0)
                    + ": " + weak.get(0).weakness().orElseThrow()
                    + (weak.size() > 1 ? "; stats lists " + (weak.size() - 1) + " more such relations" : ""));
        }
        return cnf;
    }

    void requireOneStandardInput(List<Path> files) {
        if (files.stream().filter(Console::isStandardStream).count() > 1)
            throw new UsageException("only one of the files can be standard input");
    }

    void inform(String message) {
        if (!quiet) console.message(message);
    }
}
