package org.bctsat.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.Encoding;
import org.bctsat.Finding;
import org.bctsat.StrengthReport;
import org.bctsat.Verdict;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;

/** Encodings by level, with their sizes. */
record StrengthMatrix(List<Encoding> encodings, List<StrengthReport> reports) implements Report {
    @Override
    public String text() {
        TextTable table = new TextTable()
                .text("encoding")
                .number("Booleans")
                .number("clauses")
                .number("literals");
        for (Strength level : reports.get(0).levels().keySet()) table.text(heading(level));
        table.text("equivalence").endRow();
        Map<String, List<String>> encodingsByNote = new LinkedHashMap<>();
        boolean unsettled = false;
        for (int i = 0; i < reports.size(); i++) {
            StrengthReport report = reports.get(i);
            CnfSize size = report.size().orElse(null);
            table.text(encodings.get(i).toString());
            if (size == null) table.blanks(3);
            else table.number(size.variables()).number(size.clauses()).number(size.literals());
            for (Finding finding : StrengthText.findings(report).values()) {
                table.text(finding.verdict().toString());
                unsettled |= size != null && finding.verdict() == Verdict.UNKNOWN;
            }
            table.endRow();
            for (String note : report.notes())
                encodingsByNote
                        .computeIfAbsent(note, unseen -> new ArrayList<>())
                        .add(encodings.get(i).toString());
        }
        List<String> notes = new ArrayList<>();
        encodingsByNote.forEach((note, names) -> notes.add("Note"
                + (names.size() == reports.size() ? "" : " on " + String.join(", ", names)) + ": " + note + "."));
        if (unsettled) notes.add("Note: --json, or a check of one encoding, says how much was tried for each unknown.");
        return table + StrengthText.lines(notes);
    }

    @Override
    public Json json() {
        return Json.of(
                "encodings",
                Json.of(encodings, Encoding::toString, each -> StrengthJson.of(reports.get(encodings.indexOf(each)))));
    }

    private static String heading(Strength level) {
        return switch (level) {
            case WEAK_CONSISTENCY -> "weak";
            case PARTIAL_WEAK_CONSISTENCY -> "partial";
            case DOMAIN_CONSISTENCY -> "domain";
            case NEGATIVE_REFUTATION_COMPLETENESS -> "negative";
            case UNIT_REFUTATION_COMPLETENESS -> "refutation";
            case PROPAGATION_COMPLETENESS -> "propagation";
        };
    }
}
