package nishimori.stim;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.input.Text;
import nishimori.stim.internal.dem.DemReader;
import nishimori.stim.internal.syntax.StimNumbers;
import nishimori.stim.internal.syntax.TextParser;

/** Detector error models: Stim's {@code .dem} files. Each error is one site, and {@code ^} separates its parts. */
public final class DemFile {
    private DemFile() {}

    public static FaultModel read(Path file) {
        return TextParser.read(file, DemReader::read);
    }

    /** Reads a stream to its end; {@code source} is what messages call it. */
    public static FaultModel read(String source, InputStream in) throws IOException {
        return TextParser.read(source, Text.open(in), DemReader::read);
    }

    public static FaultModel parse(String source, String text) {
        return TextParser.parse(source, text, DemReader::read);
    }

    /**
     * Writes a flat model: no blocks or shifts, and every detector and observable declared.
     *
     * @throws InputException before anything is written, if a site has exclusive faults, which the format cannot hold
     */
    public static void write(FaultModel model, Writer out) throws IOException {
        for (int site = 0; site < model.sites(); site++) {
            if (model.firstFault(site + 1) - model.firstFault(site) > 1) {
                throw InputException.at(
                        model.place(site), "these faults are exclusive, but a .dem file holds only independent ones.");
            }
        }
        for (int fault = 0; fault < model.faults(); fault++) {
            out.append("error(")
                    .append(StimNumbers.text(model.probability(fault)))
                    .append(')');
            for (int i = 0; i < model.partCount(fault); i++) {
                out.append(i == 0 ? " " : " ^ ").append(model.part(fault, i).toString());
            }
            out.append('\n');
        }
        for (int detector = 0; detector < model.detectors(); detector++) {
            double[] position = model.coordinates(detector);
            String arguments =
                    Arrays.stream(position).mapToObj(StimNumbers::text).collect(Collectors.joining(", ", "(", ")"));
            out.write("detector" + (position.length == 0 ? "" : arguments) + " D" + detector + "\n");
        }
        for (int observable = 0; observable < model.observables(); observable++) {
            out.write("logical_observable L" + observable + "\n");
        }
    }
}
