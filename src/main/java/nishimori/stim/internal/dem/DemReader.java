package nishimori.stim.internal.dem;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.stim.internal.dem.DemLanguage.DemInstruction;
import nishimori.stim.internal.syntax.CoordinateOffset;
import nishimori.stim.internal.syntax.LineScanner;
import nishimori.stim.internal.syntax.Statement;
import nishimori.stim.internal.syntax.Statement.Instruction;
import nishimori.stim.internal.syntax.Statement.Repeat;
import nishimori.stim.internal.syntax.StatementReader;
import nishimori.stim.internal.syntax.StimLimits;

/** Unrolls a detector error model into a fault model, with one site for each error. */
public final class DemReader {
    private final String source;
    private final FaultModel.Builder model;
    private final CoordinateOffset coordinates = new CoordinateOffset();
    private int shift;

    /**
     * What some statements amount to, found without unrolling them.
     *
     * @param detectors one more than the largest index that they mention, counted from the shift before them
     * @param bytes the memory that they will take, roughly
     */
    private record UnrolledSize(double shift, double detectors, double bytes) {
        static final UnrolledSize NOTHING = new UnrolledSize(0, 0, 0);

        UnrolledSize then(UnrolledSize next) {
            double reach = next.detectors > 0 ? Math.max(detectors, shift + next.detectors) : detectors;
            return new UnrolledSize(shift + next.shift, reach, bytes + next.bytes);
        }

        UnrolledSize times(int count) {
            double reach = detectors > 0 ? (count - 1) * shift + detectors : 0;
            return count == 0 ? NOTHING : new UnrolledSize(count * shift, reach, count * bytes);
        }
    }

    private DemReader(String source) {
        this.source = source;
        model = FaultModel.builder(source);
    }

    public static FaultModel read(String source, Reader text) throws IOException {
        return new DemReader(source).unroll(text);
    }

    private FaultModel unroll(Reader text) throws IOException {
        StatementReader<DemInstruction> statements =
                new StatementReader<>(source, new LineScanner(source, text), new DemLanguage());
        // A flat model is never held as statements. From the first block on, work waits until all is within limits.
        List<Statement<DemInstruction>> waiting = new ArrayList<>();
        UnrolledSize extent = UnrolledSize.NOTHING;
        for (Statement<DemInstruction> statement = statements.next();
                statement != null;
                statement = statements.next()) {
            extent = extent.then(extent(statement));
            requireWithinLimits(extent, statement.line());
            if (waiting.isEmpty() && statement instanceof Instruction) {
                run(statement);
            } else {
                waiting.add(statement);
            }
        }
        waiting.forEach(this::run);
        return model.build();
    }

    private void requireWithinLimits(UnrolledSize extent, int line) {
        double detectors = Math.max(extent.shift(), extent.detectors());
        if (detectors > StimLimits.DETECTORS || !StimLimits.fitsInMemory(extent.bytes())) {
            StimLimits.require(source + ":" + line, detectors, StimLimits.DETECTORS, "detectors");
            throw StimLimits.outOfMemory(source + ":" + line, extent.bytes());
        }
    }

    private static UnrolledSize extent(Statement<DemInstruction> statement) {
        if (statement instanceof Repeat<DemInstruction> repeat) {
            UnrolledSize body = UnrolledSize.NOTHING;
            for (Statement<DemInstruction> inner : repeat.body()) {
                body = body.then(extent(inner));
            }
            // Each new detector brings a few distinct edges with it.
            return body.then(new UnrolledSize(0, 0, 300 * Math.min(body.shift(), body.detectors())))
                    .times(repeat.count());
        }
        Instruction<DemInstruction> instruction = (Instruction<DemInstruction>) statement;
        if (instruction.kind() == DemInstruction.SHIFT_DETECTORS) {
            return new UnrolledSize(instruction.targets()[0], 0, 0);
        }
        int largest = -1;
        for (int target : instruction.targets()) {
            largest = Math.max(largest, target);
        }
        return new UnrolledSize(0, largest + 1, 80 + 8 * instruction.steps());
    }

    private void run(Statement<DemInstruction> statement) {
        if (statement instanceof Repeat<DemInstruction> repeat) {
            for (int i = 0; i < repeat.count(); i++) {
                repeat.body().forEach(this::run);
            }
            return;
        }
        Instruction<DemInstruction> instruction = (Instruction<DemInstruction>) statement;
        int[] targets = instruction.targets();
        switch (instruction.kind()) {
            case ERROR ->
                model.site(instruction.line(), List.of(new Fault(instruction.arguments()[0], parts(targets))));
            case DETECTOR ->
                Arrays.stream(targets)
                        .forEach(d -> model.detector(shift + d, coordinates.absolute(instruction.arguments())));
            case LOGICAL_OBSERVABLE -> Arrays.stream(targets).forEach(o -> model.observable(DemLanguage.observable(o)));
            case SHIFT_DETECTORS -> {
                shift += targets[0];
                coordinates.shift(instruction.arguments());
            }
        }
    }

    private List<Symptom> parts(int[] targets) {
        List<Symptom> parts = new ArrayList<>(2);
        int start = 0;
        for (int end = 0; end <= targets.length; end++) {
            if (end == targets.length || targets[end] == DemLanguage.SEPARATOR) {
                Symptom part = part(targets, start, end);
                if (!part.isEmpty()) {
                    parts.add(part);
                }
                start = end + 1;
            }
        }
        return parts;
    }

    // An index that cancels still counts towards the width of a shot.
    private Symptom part(int[] targets, int start, int end) {
        int[] detectors = new int[end - start];
        int[] observables = new int[end - start];
        int d = 0;
        int o = 0;
        for (int i = start; i < end; i++) {
            if (targets[i] >= 0) {
                detectors[d] = shift + targets[i];
                model.detector(detectors[d++]);
            } else {
                observables[o] = DemLanguage.observable(targets[i]);
                model.observable(observables[o++]);
            }
        }
        return new Symptom(Arrays.copyOf(detectors, d), Arrays.copyOf(observables, o));
    }
}
