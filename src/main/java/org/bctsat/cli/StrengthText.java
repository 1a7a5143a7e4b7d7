package org.bctsat.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.bctsat.Finding;
import org.bctsat.StrengthReport;
import org.bctsat.Verdict;
import org.bctsat.Witness;
import org.bctsat.cnf.Strength;

/** A strength report for people: a line for each level, then the witnesses. */
final class StrengthText {
    private StrengthText() {}

    static String of(StrengthReport report) {
        TextTable table = new TextTable();
        // A witness to one level often serves for the stronger ones too, and is then shown once.
        Map<String, Integer> witnesses = new LinkedHashMap<>();
        report.levels().forEach((level, finding) -> {
            table.text(level.toString()).text(finding.verdict().toString());
            finding.witness()
                    .ifPresent(witness -> table.text("see ["
                            + witnesses.computeIfAbsent(sentence(witness), unseen -> witnesses.size() + 1) + "]"));
            if (finding.verdict() == Verdict.UNKNOWN) table.text(effort(report, level));
            table.endRow();
        });
        List<String> footer = new ArrayList<>();
        witnesses.forEach((sentence, number) -> footer.add("[" + number + "] " + sentence));
        report.notes().forEach(note -> footer.add("Note: " + note + "."));
        return table + lines(footer);
    }

    /** After a blank line, if there are any. */
    static String lines(List<String> lines) {
        return lines.isEmpty()
                ? ""
                : lines.stream().map(Console::printable).collect(Collectors.joining("\n", "\n", "\n"));
    }

    private static String sentence(Witness witness) {
        return witness.constraint()
                        .map(constraint -> "In the " + constraint.name() + ": ")
                        .orElse("") + witness + ".";
    }

    private static String effort(StrengthReport report, Strength level) {
        Finding finding = report.finding(level);
        long proved = report.relations().stream()
                .filter(relation -> relation.finding(level).verdict() == Verdict.HOLDS)
                .count();
        String tried = String.format(
                Locale.ROOT,
                "no counterexample in %,d samples and %,d steps of proof",
                finding.samples(),
                finding.refinements());
        return report.relations().size() > 1
                ? tried + "; proved for " + proved + " of " + report.relations().size() + " relations"
                : tried;
    }
}
