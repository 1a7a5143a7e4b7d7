package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bctsat.Encoding;
import org.bctsat.Finding;
import org.bctsat.StrengthReport;
import org.bctsat.Verdict;
import org.bctsat.Witness;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;

/** What the strength checker found, for people and for programs. */
final class StrengthReports {
    private StrengthReports() {}

    /** A line for each level and one for equivalence, then the witnesses, and then the remarks. */
    static String text(StrengthReport report, String... remarks) {
        TextTable table = new TextTable();
        List<String> footer = new ArrayList<>();
        // A witness to one level often serves for the stronger ones too, and is then shown once.
        List<String> sentences = new ArrayList<>();
        findings(report).forEach((name, finding) -> {
            String detail = finding.verdict() == Verdict.UNKNOWN ? effort(report, name, finding) : "";
            Witness witness = finding.witness().orElse(null);
            if (witness != null) {
                String sentence = sentence(witness);
                if (!sentences.contains(sentence)) {
                    sentences.add(sentence);
                    footer.add("[" + sentences.size() + "] " + sentence);
                    witness.repair().ifPresent(clause -> footer.add("    " + advice(clause, witness)));
                }
                detail = "see [" + (sentences.indexOf(sentence) + 1) + "]";
            }
            table.row(name, finding.verdict().toString(), detail);
        });
        report.notes().forEach(note -> footer.add("Note: " + note + "."));
        footer.addAll(List.of(remarks));
        return table + lines(footer);
    }

    /** Encodings by level, with their sizes. */
    static String matrix(Map<Encoding, StrengthReport> reports) {
        Set<Strength> levels = reports.values().iterator().next().levels().keySet();
        List<String> headings = levels.stream().map(StrengthReports::heading).toList();
        TextTable table = new TextTable().row("encoding", "Booleans", "clauses", "literals", headings, "equivalence");
        Map<String, List<String>> encodingsByNote = new LinkedHashMap<>();
        boolean unsettled = false;
        for (Map.Entry<Encoding, StrengthReport> entry : reports.entrySet()) {
            String name = entry.getKey().toString();
            StrengthReport report = entry.getValue();
            List<String> verdicts = findings(report).values().stream()
                    .map(finding -> finding.verdict().toString())
                    .toList();
            CnfSize size = report.size().orElse(null);
            table.row(name, size == null ? TextTable.blanks(3) : TextTable.cells(size), verdicts);
            unsettled |= size != null && verdicts.contains(Verdict.UNKNOWN.toString());
            for (String note : report.notes())
                encodingsByNote
                        .computeIfAbsent(note, unseen -> new ArrayList<>())
                        .add(name);
        }
        List<String> notes = new ArrayList<>();
        encodingsByNote.forEach((note, names) -> notes.add("Note"
                + (names.size() == reports.size() ? "" : " on " + String.join(", ", names)) + ": " + note + "."));
        if (unsettled) notes.add("Note: --json, or a check of one encoding, says how much was tried for each unknown.");
        return table + lines(notes);
    }

    static Json json(StrengthReport report) {
        Json json = Json.of(
                        "levels",
                        Json.of(report.levels().keySet(), Strength::toString, level -> json(report.finding(level))))
                .put("equivalence", report.equivalence().map(StrengthReports::json));
        report.size().map(Json::of).ifPresent(json::putAll);
        List<Json> relations = report.relations().stream()
                .map(relation -> Json.of("name", relation.constraints().get(0).name())
                        .put("uses", relation.constraints().size())
                        .putAll(json(relation)))
                .toList();
        return json.put("notes", report.notes()).putIf(!relations.isEmpty(), "relations", relations);
    }

    private static Json json(Finding finding) {
        return Json.of("verdict", finding.verdict())
                .put("samples", finding.samples())
                .put("refinements", finding.refinements())
                .putIf(finding.verdict() == Verdict.HOLDS, "methods", finding.methods())
                .put("witness", finding.witness().map(StrengthReports::json));
    }

    private static Json json(Witness witness) {
        Json json = Json.of("constraint", witness.constraint().map(Constraint::name))
                .put("text", witness)
                .put("minimal", witness.isMinimal())
                .put("assume", witness.assumed().stream().map(witness::describe).toList())
                .put("literals", witness.assumed());
        witness.unsupported()
                .ifPresent(
                        kept -> json.put("unsupported", witness.describe(kept)).put("unsupportedLiteral", kept));
        Map<Variable, Integer> tuple = witness.tuple();
        if (!tuple.isEmpty())
            json.put("tuple", Json.values(tuple.keySet(), tuple::get)).put("admitted", witness.isAdmitted());
        return json.put("repair", witness.repair());
    }

    private static String sentence(Witness witness) {
        return witness.constraint()
                        .map(constraint -> "In the " + constraint.name() + ": ")
                        .orElse("") + witness + ".";
    }

    private static String advice(List<Integer> clause, Witness witness) {
        if (clause.isEmpty()) return "The empty clause would mend this.";
        return clause.stream()
                .map(witness::describe)
                .collect(Collectors.joining(" or ", "The clause (", ") would mend this."));
    }

    private static String effort(StrengthReport report, String name, Finding finding) {
        long proved = report.relations().stream()
                .filter(relation -> requireNonNull(findings(relation).get(name)).verdict() == Verdict.HOLDS)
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

    /** By the name of what each is about. */
    private static Map<String, Finding> findings(StrengthReport report) {
        Map<String, Finding> findings = new LinkedHashMap<>();
        report.levels().forEach((level, finding) -> findings.put(level.toString(), finding));
        report.equivalence().ifPresent(finding -> findings.put("equivalence", finding));
        return findings;
    }

    /** After a blank line, if there are any. */
    private static String lines(List<String> lines) {
        return lines.isEmpty() ? "" : lines.stream().map(Text::printable).collect(Collectors.joining("\n", "\n", "\n"));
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
