package nishimori.campaign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import nishimori.analysis.Threshold;
import nishimori.input.InputException;
import nishimori.report.Part;
import nishimori.report.Report;
import nishimori.store.Csv;
import nishimori.store.Hdf5;
import nishimori.store.Table;

/** An output folder that is being written: {@code results.h5}, the CSV tables and the report. */
public final class Output {
    static final String RESULTS = "results.h5";

    private static final int FORMAT = 1;

    private final Path folder;
    private final Hdf5 root;
    private final Report report;

    Output(Path folder, Hdf5 root, Report report) {
        this.folder = folder;
        this.root = root;
        this.report = report;
    }

    /** Writes results that have no run behind them. A run's folder is refused, since they would replace its own. */
    public static Report write(Path folder, String title, Consumer<Output> content) {
        if (Campaign.isFolder(folder)) {
            throw InputException.at(
                    folder.toString(), "holds a run, whose results this would overwrite. Give another --out.");
        }
        return replace(folder, title, content);
    }

    static Report replace(Path folder, String title, Consumer<Output> content) {
        requireFolder(folder);
        Report report = new Report(title);
        report.section(Part.ANSWER, ThresholdTables.HEADING);
        Hdf5.write(folder.resolve(RESULTS), root -> {
            root.attribute("format_version", FORMAT).attribute("product_version", Product.version());
            Output out = new Output(folder, root, report);
            content.accept(out);
            List<Threshold> thresholds = report.thresholds();
            if (!thresholds.isEmpty()) {
                out.table("thresholds", ThresholdTables.full(thresholds));
                ThresholdTables.show(thresholds, report);
            }
        });
        report.section(Part.SETTINGS, "Product").text("Written by nishimori " + Product.version() + ".");
        report.write(folder);
        return report;
    }

    static void requireFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw InputException.at(folder.toString(), "is a file. Give a folder with --out.");
        }
    }

    public Path folder() {
        return folder;
    }

    /** The root group of {@code results.h5}. */
    public Hdf5 hdf5() {
        return root;
    }

    public Report report() {
        return report;
    }

    /** Writes {@code NAME.csv}, and the same columns under {@code /tables/NAME}. */
    public Output table(String name, Table table) {
        Csv.write(folder.resolve(name + ".csv"), table);
        root.group("tables").table(name, table);
        return this;
    }
}
