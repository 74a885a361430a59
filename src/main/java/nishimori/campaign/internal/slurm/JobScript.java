package nishimori.campaign.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nishimori.input.InputException;

/**
 * A script for Slurm, with the options to submit it with. The script repeats them as directives, so that it also serves
 * by hand. Every word of the user's is quoted, so that none is ever taken as a command.
 */
public record JobScript(String fileName, List<String> options, String text) {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

    /** The jobs read the run from the folder, and not from its run file. */
    public static JobScript ofShards(ShardArray array, FolderJobs jobs, SbatchOptions user, PinnedProgram program) {
        String offset = array.offset() == 0 ? "" : array.offset() + "+";
        String shard = array.offset() == 0 ? "$SLURM_ARRAY_TASK_ID" : "$((" + offset + "SLURM_ARRAY_TASK_ID))";
        String log = offset + "%a-job-%A";
        List<String> own = new ArrayList<>(List.of("--job-name=" + user.jobName(jobs.jobName(array.label()))));
        if (array.plainJob()) {
            shard = array.shards().first().toString();
            log = shard + "-job-%j";
        } else {
            own.add("--array=" + array.indices()
                    + user.throttle().map(most -> "%" + most).orElse(""));
        }
        List<String> options = options(own, "shard-" + log, jobs, user);
        String arguments = "run " + quote(jobs.folder().toString()) + " --shard \"" + shard + "/" + array.count() + "\""
                + " --threads \"${SLURM_CPUS_PER_TASK:-1}\" --skip-analysis";
        String fileName = array.offset() == 0 ? "shards.sh" : "shards-after-" + array.offset() + ".sh";
        return new JobScript(fileName, options, text(options, program, arguments));
    }

    public static JobScript ofAnalysis(FolderJobs jobs, SbatchOptions user, PinnedProgram program) {
        List<String> own = List.of("--job-name=" + user.jobName(jobs.jobName(FolderJobs.ANALYSIS)));
        List<String> options = options(own, "analysis-job-%j", jobs, user);
        return new JobScript(
                "analysis.sh",
                options,
                text(options, program, "analyze " + quote(jobs.folder().toString())));
    }

    private static List<String> options(List<String> own, String log, FolderJobs jobs, SbatchOptions user) {
        List<String> options = new ArrayList<>(own);
        options.add("--output=" + FolderJobs.FOLDER + "/" + log + ".log");
        options.add("--chdir=" + jobs.folder());
        options.addAll(user.shared());
        return options;
    }

    // With exec, Slurm's SIGTERM reaches the JVM itself.
    private static String text(List<String> options, PinnedProgram program, String arguments) {
        StringBuilder text = new StringBuilder("#!/bin/bash\n");
        options.forEach(option -> text.append(directive(option)));
        String home = quote(program.javaHome().toString());
        text.append("\nif [ -x " + home + "/bin/java ]; then\n  export JAVA_HOME=" + home + "\nelse\n")
                .append("  echo 'This node lacks the Java that submitted the job, so it uses its own.' >&2\nfi\n");
        program.variables().forEach((name, value) -> text.append("export " + name + "=" + quote(value) + "\n"));
        return text + "exec " + (program.usesLauncher() ? "/bin/bash " : "\"${JAVA_HOME:+$JAVA_HOME/bin/}java\" ")
                + program.arguments().stream().map(JobScript::quote).collect(Collectors.joining(" ")) + " "
                + arguments + "\n";
    }

    // sbatch reads directives itself: it knows double quotes and backslashes, and expands nothing.
    private static String directive(String option) {
        if (option.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(option.replaceAll("\\p{Cc}", "?")
                    + " holds a line break or another control character, which a job script cannot. Remove it.");
        }
        if (PLAIN.matcher(option).matches()) {
            return "#SBATCH " + option + "\n";
        }
        int value = option.indexOf('=') + 1;
        return "#SBATCH " + option.substring(0, value) + "\""
                + option.substring(value).replaceAll("[\\\\\"]", "\\\\$0") + "\"\n";
    }

    private static String quote(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
