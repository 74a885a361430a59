package nishimori.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import nishimori.model.Reduction;
import nishimori.model.Reduction.Edge;
import nishimori.model.Reduction.ReducedRate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "reduce",
        description =
                "Propagate every fault of the toric code's circuit, and print the fault tables and reduced rates.",
        footer = {"", "Examples:", "  nishimori reduce", "  nishimori reduce --model mine.toml --format csv"})
final class ReduceCommand implements Runnable {
    enum ReductionFormat {
        TABLE,
        CSV
    }

    @Option(names = "--format", paramLabel = "table|csv", description = "The CSV has the rates alone. Default: table.")
    private ReductionFormat format = ReductionFormat.TABLE;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "A model file whose keys order, z_order and rates change the circuit. Default: the order"
                    + " west, north, south, east, with the rate p everywhere.")
    private String model = "rcpgm-circuit";

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        Reduction reduction = Reduction.ofModel(model);
        PrintWriter out = spec.commandLine().getOut();
        if (format == ReductionFormat.CSV) {
            printCsv(out, reduction.rates());
        } else {
            printTables(out, reduction.tables());
            printRates(out, reduction.rates());
        }
        out.flush();
    }

    private static void printCsv(PrintWriter out, List<ReducedRate> rates) {
        boolean constants = rates.stream().anyMatch(rate -> rate.constant() > 0);
        out.print("target,rate,per_p" + (constants ? ",constant\n" : "\n"));
        for (ReducedRate rate : rates) {
            out.printf(Locale.ROOT, "%s,%s,%.6f", rate.target(), rate.rate(), rate.perP());
            out.print(constants ? String.format(Locale.ROOT, ",%.6g\n", rate.constant()) : "\n");
        }
    }

    private static void printTables(PrintWriter out, List<Reduction.Table> tables) {
        out.println("A 1 marks an X or Z error on an h or v qubit, or a wrong result (t) in that sector.");
        out.println("A CNOT's fault is written data qubit first, then ancilla.");
        for (Reduction.Table table : tables) {
            out.println();
            out.println(table.title());
            printRow(
                    out,
                    "fault",
                    edge -> edge.name().charAt(0) + edge.name().substring(1).toLowerCase(Locale.ROOT));
            for (Reduction.Row row : table.rows()) {
                printRow(out, row.fault(), edge -> row.marks().contains(edge) ? "1" : "0");
            }
        }
    }

    private static void printRow(PrintWriter out, String label, Function<Edge, String> cell) {
        out.printf("  %-5s", label);
        for (Edge edge : Edge.values()) {
            out.printf("%5s", cell.apply(edge));
        }
        out.println();
    }

    private static void printRates(PrintWriter out, List<ReducedRate> rates) {
        out.printf("%nReduced rates, with Y errors marginalised (rpgm) and kept (rcpgm)%n");
        for (ReducedRate rate : rates) {
            out.printf(Locale.ROOT, "  %-6s %-4s %9.6f p", rate.target(), rate.rate(), rate.perP());
            double fifteenths = 15 * rate.perP();
            if (rate.constant() > 0) {
                out.printf(Locale.ROOT, " + %.6g", rate.constant());
            } else if (Math.abs(fifteenths - Math.rint(fifteenths)) < 1e-9) {
                out.printf(Locale.ROOT, " = %.0fp/15", fifteenths);
            }
            out.println();
        }
    }
}
