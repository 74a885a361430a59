package nishimori.campaign;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The tasks that wait for a thread, dearest group first, and the sums that tell how much is left. */
final class TaskQueue {
    private final Results results;
    private final Deque<Task> waiting = new ArrayDeque<>();
    private final Map<String, Double> waitingCost = new HashMap<>();
    private final MeasuredPace pace = new MeasuredPace();
    private double finishedCost;
    private double unlistedCost;
    private int finished;

    TaskQueue(Results results) {
        this.results = results;
    }

    /** Starts again from a fresh list of all the tasks. */
    void refill(List<Task> tasks, double unlisted, Collection<TaskAttempt> running) {
        Set<String> busy = running.stream().map(attempt -> attempt.task().id()).collect(Collectors.toSet());
        waitingCost.clear();
        finishedCost = 0;
        finished = 0;
        unlistedCost = unlisted;
        List<Task> open = new ArrayList<>();
        for (Task task : tasks) {
            if (busy.contains(task.id())) {
                continue;
            }
            if (results.has(task.id())) {
                countFinished(task);
            } else if (task.needed(results)) {
                open.add(task);
                waitingCost.merge(task.kind(), task.cost(), Double::sum);
            }
        }
        waiting.clear();
        ShardAssignment.groups(open).forEach(group -> waiting.addAll(group.tasks()));
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Takes the next task that is still needed, if it may start now. */
    Optional<Task> take(Predicate<Task> mayStart) {
        while (!waiting.isEmpty()) {
            Task task = waiting.getFirst();
            boolean doneElsewhere = results.has(task.id());
            boolean needed = !doneElsewhere && task.needed(results);
            if (needed && !mayStart.test(task)) {
                break;
            }
            waiting.removeFirst();
            waitingCost.merge(task.kind(), -task.cost(), Double::sum);
            if (needed) {
                return Optional.of(task);
            }
            if (doneElsewhere) {
                countFinished(task);
            }
        }
        return Optional.empty();
    }

    void putBack(Task task) {
        waiting.addFirst(task);
        waitingCost.merge(task.kind(), task.cost(), Double::sum);
    }

    void finish(TaskAttempt attempt) {
        pace.fade(attempt.task().kind());
        attempt.time(pace, true);
        countFinished(attempt.task());
    }

    Progress progress(Collection<TaskAttempt> running, int threads) {
        MeasuredPace now = pace.copy();
        running.forEach(attempt -> attempt.time(now, false));
        double costAhead = unlistedCost;
        double secondsAhead = now.seconds("", unlistedCost);
        for (Map.Entry<String, Double> kind : waitingCost.entrySet()) {
            costAhead += kind.getValue();
            secondsAhead += now.seconds(kind.getKey(), kind.getValue());
        }
        double costBehind = finishedCost;
        double longest = 0;
        for (TaskAttempt attempt : running) {
            double left = now.seconds(attempt.task().kind(), attempt.costLeft());
            costBehind += attempt.task().cost() - attempt.costLeft();
            costAhead += attempt.costLeft();
            secondsAhead += left;
            longest = Math.max(longest, left);
        }
        int total = finished + running.size() + waiting.size();
        double fraction = finished == total ? 1 : costBehind / (costBehind + costAhead);
        return new Progress(finished, total, fraction, Math.max(longest, secondsAhead / threads));
    }

    private void countFinished(Task task) {
        finished++;
        finishedCost += task.cost();
    }
}
