package nishimori.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Deals groups of tasks to shards: the dearest first, each to the shard with the least work so far. It sees only the
 * tasks listed before any has finished, so every process arrives at the same split, whatever its folder holds.
 */
final class ShardAssignment {
    private record Load(int shard, double cost) {}

    private final int count;
    private final Map<String, Integer> owners = new HashMap<>();

    ShardAssignment(List<Task> tasks, int count) {
        this.count = count;
        PriorityQueue<Load> loads =
                new PriorityQueue<>(Comparator.comparingDouble(Load::cost).thenComparingInt(Load::shard));
        for (int shard = 1; shard <= count; shard++) {
            loads.add(new Load(shard, 0));
        }
        for (Group group : groups(tasks)) {
            Load lightest = loads.remove();
            owners.put(group.name(), lightest.shard());
            loads.add(new Load(lightest.shard(), lightest.cost() + group.cost()));
        }
    }

    /** Tasks that stay together, in their listed order. */
    record Group(String name, List<Task> tasks, double cost) {}

    /** The groups of these tasks, the dearest first. */
    static List<Group> groups(List<Task> tasks) {
        Map<String, List<Task>> members = new LinkedHashMap<>();
        tasks.forEach(task -> members.computeIfAbsent(task.group(), name -> new ArrayList<>(1))
                .add(task));
        return members.entrySet().stream()
                .map(entry -> new Group(entry.getKey(), entry.getValue(), cost(entry.getValue())))
                .sorted(Comparator.comparingDouble(Group::cost).reversed().thenComparing(Group::name))
                .toList();
    }

    static double cost(List<Task> tasks) {
        double cost = 0;
        for (Task task : tasks) {
            cost += task.cost();
        }
        return cost;
    }

    /** The index of the shard that runs this task. */
    int owner(Task task) {
        return owners.getOrDefault(task.group(), 1 + Math.floorMod(task.group().hashCode(), count));
    }
}
