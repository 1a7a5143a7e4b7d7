package org.bctsat.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bctsat.Encoding;
import org.bctsat.StrengthReport;
import org.bctsat.Verdict;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.jspecify.annotations.Nullable;

/** Encodings by level, with their sizes. */
final class StrengthMatrix {
    /** Has a report, or else the reason why the encoding was refused. */
    private record Row(Encoding encoding, @Nullable StrengthReport report, List<String> notes) {
        long unknowns() {
            return report == null
                    ? 0
                    : report.levels().values().stream()
                            .filter(finding -> finding.verdict() == Verdict.UNKNOWN)
                            .count();
        }
    }

    private final Set<Strength> levels;
    private final Map<Encoding, Row> rows = new EnumMap<>(Encoding.class);

    StrengthMatrix(Set<Strength> levels) {
        this.levels = levels;
    }

    /** Of two reports on one encoding, the one that settles more stays. */
    void add(Encoding encoding, StrengthReport report) {
        rows.merge(
                encoding,
                new Row(encoding, report, report.notes()),
                (old, later) -> later.unknowns() < old.unknowns() ? later : old);
    }

    void addRefusal(Encoding encoding, String reason) {
        rows.put(encoding, new Row(encoding, null, List.of(reason)));
    }

    List<Encoding> unsettled() {
        return rows.values().stream()
                .filter(row -> row.unknowns() > 0)
                .map(Row::encoding)
                .toList();
    }

    List<StrengthReport> reports() {
        return rows.values().stream().map(Row::report).filter(Objects::nonNull).toList();
    }

    String table() {
        TextTable table = new TextTable()
                .text("encoding")
                .number("Booleans")
                .number("clauses")
                .number("literals");
        for (Strength level : levels) table.text(heading(level));
        table.endRow();
        Map<String, List<String>> encodingsByNote = new LinkedHashMap<>();
        for (Row row : rows.values()) {
            StrengthReport report = row.report();
            CnfSize size = report == null ? null : report.size().orElse(null);
            table.text(row.encoding().toString());
            if (size == null) table.blanks(3);
            else table.number(size.variables()).number(size.clauses()).number(size.literals());
            for (Strength level : levels)
                table.text((report == null
                                ? Verdict.UNKNOWN
                                : report.finding(level).verdict())
                        .toString());
            table.endRow();
            for (String note : row.notes())
                encodingsByNote
                        .computeIfAbsent(note, unseen -> new ArrayList<>())
                        .add(row.encoding().toString());
        }
        List<String> notes = new ArrayList<>();
        encodingsByNote.forEach((note, names) -> notes.add(
                "Note" + (names.size() == rows.size() ? "" : " on " + String.join(", ", names)) + ": " + note + "."));
        if (!unsettled().isEmpty())
            notes.add("Note: --json, or a check of one encoding, says how much was tried for each unknown.");
        return table + StrengthText.lines(notes);
    }

    String json() {
        return Json.object(json -> {
                    json.writeObjectFieldStart("encodings");
                    for (Row row : rows.values()) {
                        json.writeObjectFieldStart(row.encoding().toString());
                        StrengthReport report = row.report();
                        if (report != null) {
                            StrengthJson.write(report, json);
                        } else {
                            StrengthJson.writeLevels(levels, null, json);
                            Json.writeStrings("notes", row.notes(), json);
                        }
                        json.writeEndObject();
                    }
                    json.writeEndObject();
                })
                + "\n";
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
