package nishimori.campaign.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nishimori.input.InputException;

/**
 * The user's long options for {@code sbatch}, and the defaults in their environment. Most are passed on unread. Those that
 * bear on how a run is tracked are taken out here, and put to use where they do no harm.
 */
public final class SbatchOptions {
    /** An amount of memory, as Slurm writes it. */
    public static final Pattern MEMORY = Pattern.compile("(\\d{1,9})([KMGT]?)B?", Pattern.CASE_INSENSITIVE);

    private static final String RANGE = "(\\d{1,9})(?:-(\\d{1,9})(?::([1-9]\\d{0,8}))?)?";
    private static final Pattern INDEX_RANGE = Pattern.compile(RANGE);

    /** An option, and the fewest of its letters that {@code sbatch} might take for it. */
    private enum KnownOption {
        ARRAY("--array", "--ar"),
        JOB_NAME("--job-name", "--j"),
        DEPENDENCY("--dependency", "--dep"),
        WAIT("--wait", "--wait"),
        QUIET("--quiet", "--qu"),
        WRAP("--wrap", "--wr"),
        CLUSTERS("--clusters", "--cluster"),
        CPUS("--cpus-per-task", "--cpus-per-t"),
        MEM("--mem", "--mem"),
        MEM_PER_CPU("--mem-per-cpu", "--mem-per-c"),
        MEM_PER_GPU("--mem-per-gpu", "--mem-per-g");

        private final String full;
        private final String shortest;

        KnownOption(String full, String shortest) {
            this.full = full;
            this.shortest = shortest;
        }

        boolean isIn(String option) {
            String name = option.split("=", 2)[0];
            return full.startsWith(name) && name.startsWith(shortest);
        }
    }

    private final List<String> options;
    private final Map<String, String> environment;
    private final List<Matcher> indexRanges = new ArrayList<>();
    private final Optional<Integer> throttle;

    /** Of two options with one name, the later counts. */
    public SbatchOptions(List<String> options, Optional<Integer> throttle, Map<String, String> environment) {
        this.options = options;
        this.environment = environment;
        if (value(KnownOption.WRAP).isPresent()) {
            throw new InputException("--sbatch=--wrap would replace the run by another command. Remove it.");
        }
        Optional<Integer> ofArray = value(KnownOption.ARRAY).flatMap(this::readArray);
        this.throttle = throttle.or(() -> ofArray);
    }

    /** The most shards that may run at once. */
    public Optional<Integer> throttle() {
        return throttle;
    }

    /** Whether a shard is among those that the user's own {@code --array} lists, if there is one. */
    public boolean selects(int shard) {
        return selectsAll() || indexRanges.stream().anyMatch(range -> holds(range, shard));
    }

    public boolean selectsAll() {
        return indexRanges.isEmpty();
    }

    /** The clusters that Slurm may choose from; none if the jobs stay on this one. */
    public List<String> clusters() {
        return value(KnownOption.CLUSTERS)
                .or(() -> variable("SLURM_CLUSTERS"))
                .or(() -> variable("SBATCH_CLUSTERS"))
                .map(names -> List.of(names.split(",", -1)))
                .orElse(List.of());
    }

    /** Bytes that each job is granted, if the user has set a limit. To Slurm, 0 means the whole node. */
    public Optional<Long> grantedBytes() {
        boolean given = setsMemory(options);
        long cpus = value(KnownOption.CPUS)
                .filter(text -> text.matches("\\d{1,6}"))
                .map(Long::parseLong)
                .orElse(1L);
        Optional<String> perNode = given ? value(KnownOption.MEM) : variable("SBATCH_MEM_PER_NODE");
        Optional<String> perCpu = given ? value(KnownOption.MEM_PER_CPU) : variable("SBATCH_MEM_PER_CPU");
        return perNode.flatMap(SbatchOptions::bytes)
                .or(() -> perCpu.flatMap(SbatchOptions::bytes).map(bytes -> bytes * cpus))
                .filter(bytes -> bytes > 0);
    }

    /** What the user wants the jobs to wait for, as {@code --dependency} takes it. */
    public Optional<String> dependency() {
        return value(KnownOption.DEPENDENCY);
    }

    /** Whether {@code sbatch} is to return only when the work has ended. */
    public boolean waits() {
        return value(KnownOption.WAIT).isPresent();
    }

    /** A name of the user's goes in front of ours. */
    String jobName(String ours) {
        return value(KnownOption.JOB_NAME).map(theirs -> theirs + "-" + ours).orElse(ours);
    }

    /** The options that every job gets as they are. With --quiet, sbatch would not tell a job's id. */
    List<String> shared() {
        return options.stream()
                .filter(option -> Stream.of(
                                KnownOption.ARRAY, KnownOption.JOB_NAME, KnownOption.WAIT, KnownOption.QUIET)
                        .noneMatch(known -> known.isIn(option)))
                .toList();
    }

    static boolean setsMemory(List<String> options) {
        return options.stream()
                .anyMatch(option -> Stream.of(KnownOption.MEM, KnownOption.MEM_PER_CPU, KnownOption.MEM_PER_GPU)
                        .anyMatch(known -> known.isIn(option)));
    }

    /** Notes the indices of a value such as 1-8,12%4, and returns its throttle. */
    private Optional<Integer> readArray(String value) {
        String[] parts = value.split("%", 2);
        for (String range : parts[0].split(",", -1)) {
            indexRanges.add(INDEX_RANGE.matcher(range));
        }
        if (!indexRanges.stream().allMatch(Matcher::matches) || (parts.length == 2 && !parts[1].matches("\\d{1,9}"))) {
            throw new InputException(
                    "--sbatch=--array=" + value + " is not a list of shards such as 1-8,12. "
                            + "Remove it: --shards sets the size of the array, and --throttle how many of its jobs run at once.");
        }
        return parts.length == 2 ? Optional.of(Integer.parseInt(parts[1])).filter(n -> n > 0) : Optional.empty();
    }

    private static boolean holds(Matcher range, int index) {
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
        return index >= first && index <= last && (index - first) % step == 0;
    }

    private Optional<String> value(KnownOption known) {
        return options.stream()
                .filter(known::isIn)
                .reduce((earlier, later) -> later)
                .map(option -> option.contains("=") ? option.substring(option.indexOf('=') + 1) : "");
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }

    private static Optional<Long> bytes(String text) {
        Matcher amount = MEMORY.matcher(text);
        if (!amount.matches()) {
            return Optional.empty();
        }
        String unit = amount.group(2).isEmpty() ? "M" : amount.group(2).toUpperCase(Locale.ROOT);
        return Optional.of((long) (Long.parseLong(amount.group(1)) * Math.pow(1024, 1 + "KMGT".indexOf(unit))));
    }
}
