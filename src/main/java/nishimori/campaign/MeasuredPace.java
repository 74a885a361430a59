package nishimori.campaign;

import java.util.HashMap;
import java.util.Map;

/** Measured seconds per unit of cost, by kind of task. A kind that has not been timed gets the overall pace. */
final class MeasuredPace {
    private static final double MEMORY = 0.8;

    private record PaceSum(double cost, double seconds) {
        PaceSum plus(PaceSum other) {
            return new PaceSum(cost + other.cost, seconds + other.seconds);
        }

        PaceSum faded() {
            return new PaceSum(MEMORY * cost, MEMORY * seconds);
        }
    }

    private final Map<String, PaceSum> kinds = new HashMap<>();
    private PaceSum overall = new PaceSum(0, 0);

    /** The cost of a task that starts a program is a blind guess, so its pace says nothing about other kinds. */
    void add(Task task, double cost, double seconds) {
        if (cost > 0) {
            kinds.merge(task.kind(), new PaceSum(cost, seconds), PaceSum::plus);
            overall = task.startsProgram() ? overall : overall.plus(new PaceSum(cost, seconds));
        }
    }

    /** Makes what was measured so far count for less, so that the slow start of a cold JVM is soon forgotten. */
    void fade(String kind) {
        kinds.computeIfPresent(kind, (name, sum) -> sum.faded());
        overall = overall.faded();
    }

    /** Seconds on one core for this much cost of one kind. */
    double seconds(String kind, double cost) {
        PaceSum sum = kinds.getOrDefault(kind, overall);
        return sum.cost() > 0 ? cost * sum.seconds() / sum.cost() : cost;
    }

    MeasuredPace copy() {
        MeasuredPace copy = new MeasuredPace();
        copy.kinds.putAll(kinds);
        copy.overall = overall;
        return copy;
    }
}
