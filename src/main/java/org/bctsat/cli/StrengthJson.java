package org.bctsat.cli;

import java.util.List;
import java.util.Map;
import org.bctsat.Finding;
import org.bctsat.StrengthReport;
import org.bctsat.Verdict;
import org.bctsat.Witness;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;

/** A strength report for programs. */
final class StrengthJson {
    private StrengthJson() {}

    static Json of(StrengthReport report) {
        Json json = Json.of(
                        "levels",
                        Json.of(report.levels().keySet(), Strength::toString, level -> of(report.finding(level))))
                .put("equivalence", report.equivalence().map(StrengthJson::of));
        report.size().map(Json::of).ifPresent(json::putAll);
        List<Json> relations = report.relations().stream()
                .map(relation -> Json.of("name", relation.constraints().get(0).name())
                        .put("uses", relation.constraints().size())
                        .putAll(of(relation)))
                .toList();
        return json.put("notes", report.notes()).putIf(!relations.isEmpty(), "relations", relations);
    }

    private static Json of(Finding finding) {
        return Json.of("verdict", finding.verdict())
                .put("samples", finding.samples())
                .put("refinements", finding.refinements())
                .putIf(finding.verdict() == Verdict.HOLDS, "methods", finding.methods())
                .put("witness", finding.witness().map(StrengthJson::of));
    }

    private static Json of(Witness witness) {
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
}
