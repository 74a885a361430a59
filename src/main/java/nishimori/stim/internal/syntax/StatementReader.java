package nishimori.stim.internal.syntax;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nishimori.input.InputException;
import nishimori.stim.internal.syntax.Statement.Instruction;
import nishimori.stim.internal.syntax.Statement.Repeat;
import org.jspecify.annotations.Nullable;

/** The grammar that circuits and error models share: {@code name[tag](arguments) targets}, and repeat blocks. */
public final class StatementReader<K> {
    private static final double[] NO_ARGUMENTS = {};

    /** What differs between the two languages. */
    public interface Language<K> {
        /** The instruction of this name, in any letter case, or a refusal. */
        K kind(String name, LineScanner in);

        boolean takesArguments(K kind);

        /** Reads the targets, up to where {@link #hasTarget} is false, and checks the whole instruction. */
        int[] targets(K kind, double[] arguments, LineScanner in);
    }

    private final String source;
    private final LineScanner in;
    private final Language<K> language;
    private double steps;

    public StatementReader(String source, LineScanner in, Language<K> language) {
        this.source = source;
        this.in = in;
        this.language = language;
    }

    public static boolean hasTarget(LineScanner in) {
        return in.hasToken() && in.peek() != '}';
    }

    /** Refuses an argument that is no probability. */
    public static void requireProbability(double value, LineScanner in) {
        if (value < 0 || value > 1) {
            throw in.problem(
                    StimNumbers.text(value) + " is not a probability: it must lie from 0 to 1. For 5%, write 0.05.");
        }
    }

    /** The refusal of a wrong number of arguments; {@code wanted} is as in "one probability". */
    public static InputException wrongArguments(String name, String wanted, double[] arguments, LineScanner in) {
        String advice = arguments.length > 1 ? " Write decimals with a point, as in 0.001." : "";
        return in.problem(name + " takes " + wanted + " in parentheses, but has " + arguments.length + "." + advice);
    }

    /** The next statement outside any block, or null at the end of the text. */
    @Nullable
    public Statement<K> next() throws IOException {
        if (!advance()) {
            return null;
        }
        if (in.peek() == '}') {
            throw in.problem("this \"}\" closes no repeat block. Remove it.");
        }
        Statement<K> statement = statement(0);
        steps += statement.steps();
        requireSteps(statement.line(), steps);
        return statement;
    }

    private boolean advance() throws IOException {
        while (!in.hasToken()) {
            if (!in.nextLine()) {
                return false;
            }
        }
        return true;
    }

    private Statement<K> statement(int depth) throws IOException {
        int line = in.line();
        String name = in.word();
        if (name.isEmpty()) {
            throw in.problem(in.token() + " is not an instruction. Start a comment with #.");
        }
        K kind = name.equalsIgnoreCase("repeat") ? null : language.kind(name, in);
        if (in.accept('[') && !in.skipPast(']')) {
            throw in.problem("the tag of " + name + " is not closed. End it with \"]\".");
        }
        if (kind == null) {
            return block(line, depth + 1);
        }
        double[] arguments = in.hasToken() && in.accept('(') ? arguments(kind) : NO_ARGUMENTS;
        return new Instruction<>(line, kind, arguments, language.targets(kind, arguments, in));
    }

    // As in Stim, an argument that is left empty is 0.
    private double[] arguments(K kind) {
        if (!language.takesArguments(kind) && in.hasToken() && in.accept(')')) {
            return NO_ARGUMENTS;
        }
        double[] values = new double[4];
        int count = 0;
        do {
            if (count == StimLimits.ARGUMENTS) {
                throw in.problem("there are more arguments than the limit of " + StimLimits.ARGUMENTS + ".");
            }
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            if (!in.hasToken()) {
                break;
            }
            values[count++] = in.peek() == ',' || in.peek() == ')' ? 0 : in.decimal();
        } while (in.hasToken() && in.accept(','));
        if (!in.accept(')')) {
            String found = in.hasToken() ? in.token() : "the end of the line";
            throw in.problem("expected \",\" or \")\" after an argument, but found " + found
                    + ". Write plain numbers, as in (0.001) or (1, 2).");
        }
        return Arrays.copyOf(values, count);
    }

    private Repeat<K> block(int line, int depth) throws IOException {
        if (depth > StimLimits.NESTING) {
            throw in.problem("repeat blocks are nested deeper than the limit of " + StimLimits.NESTING + ".");
        }
        long count = in.hasToken() ? in.natural() : -1;
        if (count > StimLimits.REPEAT_COUNT) {
            throw in.problem("the repeat count " + in.token() + " is above the limit of " + StimLimits.REPEAT_COUNT
                    + ". Lower it.");
        }
        if (count < 0 || !in.hasToken() || !in.accept('{')) {
            throw in.problem("a block starts with a whole number and a brace on one line, as in \"repeat 10 {\".");
        }
        List<Statement<K>> body = new ArrayList<>();
        double bodySteps = 1;
        while (advance()) {
            if (in.accept('}')) {
                requireSteps(line, count * bodySteps);
                return new Repeat<>(line, (int) count, body, count * bodySteps);
            }
            Statement<K> statement = statement(depth);
            body.add(statement);
            bodySteps += statement.steps();
        }
        throw InputException.at(source + ":" + line, "this repeat block is never closed. End it with \"}\".");
    }

    private void requireSteps(int line, double count) {
        if (count > StimLimits.STEPS) {
            StimLimits.require(source + ":" + line, count, StimLimits.STEPS, "instructions and targets once unrolled");
        }
    }
}
