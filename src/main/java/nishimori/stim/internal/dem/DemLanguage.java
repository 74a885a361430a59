package nishimori.stim.internal.dem;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import nishimori.input.Spelling;
import nishimori.stim.internal.syntax.LineScanner;
import nishimori.stim.internal.syntax.StatementReader;
import nishimori.stim.internal.syntax.StimLimits;

/**
 * The instructions of a detector error model. A target is a detector or a shift as it stands, {@link #SEPARATOR}, or an
 * observable encoded below that.
 */
final class DemLanguage implements StatementReader.Language<DemLanguage.DemInstruction> {
    static final int SEPARATOR = -1;

    enum DemInstruction {
        ERROR("error(0.1) D0 D1 ^ D2 L0"),
        DETECTOR("detector(1, 2) D0"),
        LOGICAL_OBSERVABLE("logical_observable L0"),
        SHIFT_DETECTORS("shift_detectors(0, 1) 8");

        private final String example;

        DemInstruction(String example) {
            this.example = example;
        }

        String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final List<DemInstruction> KINDS = List.of(DemInstruction.values());

    static int observable(int target) {
        return SEPARATOR - 1 - target;
    }

    @Override
    public DemInstruction kind(String name, LineScanner in) {
        for (DemInstruction kind : KINDS) {
            if (kind.name().equalsIgnoreCase(name)) {
                return kind;
            }
        }
        List<String> known = KINDS.stream().map(DemInstruction::spelling).toList();
        throw in.problem(
                "\"" + name + "\" is not an instruction of a detector error model. " + Spelling.advice(name, known));
    }

    @Override
    public boolean takesArguments(DemInstruction kind) {
        return kind != DemInstruction.LOGICAL_OBSERVABLE;
    }

    @Override
    public int[] targets(DemInstruction kind, double[] arguments, LineScanner in) {
        if (kind == DemInstruction.ERROR) {
            if (arguments.length != 1) {
                throw StatementReader.wrongArguments("error", "one probability", arguments, in);
            }
            StatementReader.requireProbability(arguments[0], in);
        } else if (kind == DemInstruction.LOGICAL_OBSERVABLE && arguments.length > 0) {
            throw StatementReader.wrongArguments(kind.spelling(), "no arguments", arguments, in);
        }
        IntStream.Builder read = IntStream.builder();
        while (StatementReader.hasTarget(in)) {
            read.add(target(kind, in));
        }
        int[] targets = read.build().toArray();
        if (kind != DemInstruction.ERROR
                && (targets.length == 0 || (kind == DemInstruction.SHIFT_DETECTORS && targets.length > 1))) {
            throw in.problem(
                    kind.spelling() + " has " + targets.length + " targets. Write it as in \"" + kind.example + "\".");
        }
        for (int i = 0; i < targets.length; i++) {
            if (targets[i] == SEPARATOR && (i == 0 || i == targets.length - 1 || targets[i - 1] == SEPARATOR)) {
                throw in.problem("\"^\" must stand between two parts, as in \"" + kind.example + "\".");
            }
        }
        return targets;
    }

    private static int target(DemInstruction kind, LineScanner in) {
        if (kind == DemInstruction.ERROR && in.accept('^')) {
            return SEPARATOR;
        }
        boolean observable =
                (kind == DemInstruction.ERROR || kind == DemInstruction.LOGICAL_OBSERVABLE) && in.accept('L');
        boolean known = observable
                || kind == DemInstruction.SHIFT_DETECTORS
                || (kind != DemInstruction.LOGICAL_OBSERVABLE && in.accept('D'));
        long index = in.natural();
        if (!known || index < 0 || !(in.atTokenEnd() || in.peek() == '^')) {
            throw in.problem(in.token() + " is not a target of " + kind.spelling() + ". Write it as in \""
                    + kind.example + "\".");
        }
        int limit = observable ? StimLimits.OBSERVABLES : StimLimits.DETECTORS;
        if (index >= limit) {
            throw in.problem(in.token() + " is past the limit of " + limit
                    + (observable ? " observables" : " detectors") + ". Number them from 0.");
        }
        return observable ? observable((int) index) : (int) index;
    }
}
