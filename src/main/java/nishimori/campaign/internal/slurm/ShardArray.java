package nishimori.campaign.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The shards that one call of {@code sbatch} submits. Slurm limits the indices of an array, so the job with the index i
 * computes the shard {@code offset + i}.
 *
 * @param count the shards of the whole run
 * @param plainJob whether this is a single job, for a cluster without arrays
 */
public record ShardArray(SortedSet<Integer> shards, int count, int offset, boolean plainJob) {
    /** Arrays for these shards in which no index is above {@code largestIndex}. */
    public static List<ShardArray> covering(SortedSet<Integer> shards, int count, int largestIndex) {
        int span = Math.max(1, largestIndex);
        SortedMap<Integer, SortedSet<Integer>> byOffset = new TreeMap<>();
        shards.forEach(shard -> byOffset.computeIfAbsent((shard - 1) / span * span, offset -> new TreeSet<>())
                .add(shard));
        return byOffset.entrySet().stream()
                .map(part -> new ShardArray(part.getValue(), count, part.getKey(), largestIndex == 0))
                .toList();
    }

    /** For instance 1-3,7. */
    public static String ranges(SortedSet<Integer> numbers) {
        List<String> ranges = new ArrayList<>();
        for (int first : numbers) {
            if (!numbers.contains(first - 1)) {
                int last = first;
                while (numbers.contains(last + 1)) {
                    last++;
                }
                ranges.add(last == first ? Integer.toString(first) : first + "-" + last);
            }
        }
        return String.join(",", ranges);
    }

    /** What the jobs' name must carry for their shards to be told from the queue, such as 4000 or 4000+1000. */
    String label() {
        return offset == 0 ? Integer.toString(count) : count + "+" + offset;
    }

    String indices() {
        return ranges(shards.stream().map(shard -> shard - offset).collect(Collectors.toCollection(TreeSet::new)));
    }
}
