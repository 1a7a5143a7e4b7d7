package org.bctsat.internal.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.csv.Sheet;
import org.bctsat.internal.format.csv.SheetJoin;
import org.bctsat.internal.format.dimacs.DimacsModel;
import org.bctsat.internal.format.flatzinc.FlatZinc;
import org.bctsat.internal.format.xcsp.InstanceReader;
import org.bctsat.internal.format.xlsx.Workbook;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;

/** Makes one model of any number of tables and at most one instance in XCSP3, FlatZinc, DIMACS or WCNF. */
public final class ModelFiles {
    private final ReadingRules rules;
    private final List<Model> instances = new ArrayList<>();
    private final List<Sheet> sheets = new ArrayList<>();

    private ModelFiles(ReadingRules rules) {
        this.rules = rules;
    }

    /** The second list is of tables whose rows are forbidden. */
    public static Model read(List<Source> sources, List<Source> forbidden, ReadingRules rules) {
        ModelFiles files = new ModelFiles(rules);
        for (Source source : sources) files.add(source, true);
        for (Source source : forbidden) files.add(source, false);
        Model model = files.instances.isEmpty() ? new Model() : files.instances.get(0);
        if (!files.sheets.isEmpty()) SheetJoin.addTo(model, files.sheets, rules);
        return model;
    }

    private void add(Source source, boolean allows) {
        String file = source.name();
        source.within(rules.limits()).read(raw -> {
            BufferedInputStream in = new BufferedInputStream(raw);
            Format format = Format.of(in, file);
            if (format == Format.TABLE) return sheets.add(readSheet(in, file, allows));
            if (format == Format.WORKBOOK) return sheets.addAll(Workbook.read(in, file, allows, rules));
            String kind = format == Format.FLATZINC ? "FlatZinc" : format.name();
            if (!allows)
                throw new InputException(file, "is " + kind + ", but only the rows of a CSV table can be forbidden");
            if (!instances.isEmpty())
                throw new InputException(file, "is a second " + kind + " instance, but only CSV tables can be joined");
            return instances.add(
                    switch (format) {
                        case XCSP3 -> InstanceReader.read(in, file, rules);
                        case DIMACS -> DimacsModel.read(in, file, rules);
                        default -> FlatZinc.read(in, file, rules).model();
                    });
        });
    }

    /** Nearly any text is a table of one column, so that takes a name which says so. */
    private Sheet readSheet(BufferedInputStream in, String file, boolean allows) throws IOException {
        Sheet sheet = Sheet.read(in, file, allows, rules);
        if (sheet.width() == 1 && !Format.isTable(file)) {
            throw new InputException(
                    file,
                    1,
                    "this is neither XCSP3 nor a table of several columns; a single column needs a name in .csv");
        }
        return sheet;
    }
}
