package nishimori.campaign;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nishimori.input.InputException;

/** The scripts that Slurm runs. Every word of the user's is quoted, so that none is ever taken as a command. */
final class JobScript {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

    private final Slurm slurm;
    private final JobOptions options;

    JobScript(Slurm slurm, JobOptions options) {
        this.slurm = slurm;
        this.options = options;
    }

    /** The job array for these shards out of {@code count}. The jobs read the run from the folder, not its run file. */
    String shards(SortedSet<Integer> indices, int count) {
        return script(
                List.of(
                        "--job-name=" + slurm.jobName(Integer.toString(count)),
                        "--array=" + ranges(indices),
                        "--output=" + Slurm.FOLDER + "/shard-%a-job-%A.log"),
                "run " + quote(slurm.folder().toString()) + " --shard \"$SLURM_ARRAY_TASK_ID/" + count + "\""
                        + " --threads \"${SLURM_CPUS_PER_TASK:-1}\" --skip-analysis");
    }

    String analysis() {
        return script(
                List.of("--job-name=" + slurm.jobName("analysis"), "--output=" + Slurm.FOLDER + "/analysis-job-%j.log"),
                "analyze " + quote(slurm.folder().toString()));
    }

    /** For instance 1-3,7. */
    static String ranges(SortedSet<Integer> indices) {
        List<String> ranges = new ArrayList<>();
        for (int first : indices) {
            if (!indices.contains(first - 1)) {
                int last = first;
                while (indices.contains(last + 1)) {
                    last++;
                }
                ranges.add(last == first ? Integer.toString(first) : first + "-" + last);
            }
        }
        return String.join(",", ranges);
    }

    // With exec, Slurm's SIGTERM reaches the JVM itself.
    private String script(List<String> own, String arguments) {
        List<String> flags = new ArrayList<>(own);
        flags.add("--chdir=" + slurm.folder());
        flags.addAll(options.flags());
        return "#!/bin/bash\n"
                + flags.stream().map(JobScript::directive).collect(Collectors.joining())
                + "\n" + environment()
                + "exec " + command().stream().map(JobScript::quote).collect(Collectors.joining(" ")) + " " + arguments
                + "\n";
    }

    // sbatch reads directives itself: it knows double quotes and backslashes, and expands nothing.
    private static String directive(String flag) {
        if (flag.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(flag.replaceAll("\\p{Cntrl}", "?")
                    + " holds a line break or another control character, which a job script cannot. Remove it.");
        }
        if (PLAIN.matcher(flag).matches()) {
            return "#SBATCH " + flag + "\n";
        }
        int value = flag.indexOf('=') + 1;
        return "#SBATCH " + flag.substring(0, value) + "\""
                + flag.substring(value).replaceAll("[\\\\\"]", "\\\\$0") + "\"\n";
    }

    private static String environment() {
        String jars = System.getenv().getOrDefault("NISHIMORI_CLASSPATH", "");
        return jars.isEmpty() ? "" : "export NISHIMORI_CLASSPATH=" + quote(absolute(jars)) + "\n";
    }

    /** What started this process: the launcher, or else the JVM with its class path. */
    private static List<String> command() {
        String launcher = System.getProperty("nishimori.launcher");
        if (launcher != null) {
            return List.of(launcher);
        }
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Djava.awt.headless=true",
                "-XX:MaxRAMPercentage=80",
                "-cp",
                absolute(System.getProperty("java.class.path")),
                "nishimori.cli.Main");
    }

    private static String absolute(String classPath) {
        return Arrays.stream(classPath.split(File.pathSeparator, -1))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static String quote(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
