package nishimori.campaign.decoding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import nishimori.analysis.decoding.Sweep;
import nishimori.campaign.Context;
import nishimori.campaign.Results;
import nishimori.campaign.RunFile;
import nishimori.campaign.Task;
import nishimori.input.Setting;

/** Runs a decoding study in memory on one thread, in an order and with interruptions that a test chooses. */
final class InMemoryRun implements Results, Context {
    private final Map<String, byte[]> results = new HashMap<>();
    private final List<String> log = new ArrayList<>();
    private Optional<byte[]> checkpoint = Optional.empty();
    private boolean backwards;
    private boolean interrupting;
    private int interruptions;
    private DecodingStudy study;
    private DecodingPlan plan;

    InMemoryRun backwards() {
        backwards = true;
        return this;
    }

    /** Stops every task at each chance that it gives. */
    InMemoryRun interrupting() {
        interrupting = true;
        return this;
    }

    void open(String text) {
        RunFile run = RunFile.parse(text, Path.of("run.toml"));
        Setting section = run.setting().get("decoding", "");
        study = new DecodingStudy(run, section);
        plan = new DecodingPlan(
                run, DecodingSettings.read(run, section), run.models().get(0));
    }

    Sweep run(String text) {
        open(text);
        for (int before = -1; before < results.size(); ) {
            before = results.size();
            List<Task> tasks = new ArrayList<>(study.tasks(this));
            if (backwards) {
                Collections.reverse(tasks);
            }
            for (Task task : tasks) {
                if (!has(task.id()) && task.needed(this)) {
                    finish(task);
                }
            }
        }
        return plan.sweep(this);
    }

    /** All that a sweep says but its timings. */
    static List<Object> numbers(Sweep sweep) {
        return sweep.rates().stream()
                .<Object>map(rate -> List.of(
                        rate.decoder(),
                        rate.point(),
                        rate.shots(),
                        rate.errors(),
                        rate.interval(),
                        rate.optimum(),
                        rate.diagnostics().defects(),
                        rate.diagnostics().weight(),
                        sweep.outcomes(rate.point()).rows().stream()
                                .map(Arrays::toString)
                                .toList()))
                .toList();
    }

    DecodingStudy study() {
        return study;
    }

    DecodingPlan plan() {
        return plan;
    }

    int interruptions() {
        return interruptions;
    }

    /** The tasks that ran since this was last asked. */
    List<String> takeLog() {
        List<String> ran = List.copyOf(log);
        log.clear();
        return ran;
    }

    @Override
    public List<String> ids() {
        return List.copyOf(results.keySet());
    }

    @Override
    public boolean has(String id) {
        return results.containsKey(id);
    }

    @Override
    public Optional<byte[]> find(String id) {
        return Optional.ofNullable(results.get(id));
    }

    @Override
    public Optional<byte[]> checkpoint() {
        return checkpoint;
    }

    @Override
    public void progress(double fraction, Supplier<byte[]> state) {
        if (interrupting) {
            checkpoint = Optional.of(state.get());
            throw new CancellationException();
        }
    }

    @Override
    public void progress(double fraction) {}

    private void finish(Task task) {
        checkpoint = Optional.empty();
        log.add(task.id());
        while (!has(task.id())) {
            try {
                results.put(task.id(), task.run(this));
            } catch (CancellationException stopped) {
                interruptions++;
            }
        }
    }
}
