package nishimori.campaign.tempering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import nishimori.campaign.Output;
import nishimori.campaign.Results;
import nishimori.campaign.RunFile;
import nishimori.campaign.Study;
import nishimori.campaign.Task;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.internal.SimdSupport;
import nishimori.model.Model;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;
import nishimori.tempering.Block;
import nishimori.tempering.Engine;

/** Parallel tempering of every model, size and noise strength of a run. */
public final class TemperingStudy implements Study {
    private final RunFile run;
    private final TemperingSettings settings;
    private final List<PointPlan> points = new ArrayList<>();

    public TemperingStudy(RunFile run, Setting section) {
        this.run = run;
        settings = TemperingSettings.read(section);
        double blocks = run.sizes().stream()
                .mapToDouble(size -> Math.ceil(settings.samples().at(size) / (double) Block.SAMPLES))
                .sum();
        run.requireTasks(
                blocks * run.models().size() * run.values().size(),
                section.find("samples").orElse(section));
        for (Model model : run.models()) {
            for (double p : run.values()) {
                Hamiltonian hamiltonian = hamiltonian(model, p, section);
                for (int size : run.sizes()) {
                    check(hamiltonian, size);
                    points.add(new PointPlan(model, size, p, hamiltonian, settings, run.seed()));
                }
            }
        }
        points.forEach(
                point -> run.requireMemory(point.size(), (double) point.block(0).memory()));
    }

    @Override
    public Map<String, Object> settings() {
        return settings.written();
    }

    @Override
    public List<String> notes() {
        return settings.engine() == Engine.PLAIN || Engine.hasVectors()
                ? List.of()
                : List.of(("Tempering runs on plain words: the same numbers, several times slower than on vectors. "
                                + SimdSupport.obstacle().orElse(""))
                        .strip());
    }

    @Override
    public List<Task> tasks(Results done) {
        return points.stream().<Task>flatMap(point -> point.tasks().stream()).toList();
    }

    @Override
    public void conclude(Results done, Output out) {
        TemperingOutput output = new TemperingOutput(run, done, out);
        for (Model model : run.models()) {
            output.add(
                    model,
                    points.stream().filter(point -> point.model().equals(model)).toList());
        }
        output.finish();
    }

    private Hamiltonian hamiltonian(Model model, double p, Setting section) {
        model.whyNoSpinModel().ifPresent(why -> {
            throw section.error("cannot simulate the model \"" + model.name() + "\": " + why
                    + ". Use [decoding] with the decoder \"optimal\" instead.");
        });
        try {
            Hamiltonian hamiltonian = Hamiltonian.of(value -> model.noise(value).orElseThrow(), p);
            return model.equalCouplings() ? hamiltonian.withEqualCouplings() : hamiltonian;
        } catch (InputException e) {
            String place = run.variable().keys().stream()
                    .flatMap(key -> run.setting().find(key).stream())
                    .findFirst()
                    .orElse(section)
                    .place();
            throw new InputException(
                    place + ": at " + run.variable().key() + " = " + p + " in the model \"" + model.name() + "\", "
                            + e.getMessage(),
                    e);
        }
    }

    private void check(Hamiltonian hamiltonian, int size) {
        Lattice lattice = hamiltonian.lattice(size);
        double sites = (double) size * size * lattice.layers();
        if (sites > Block.MOST_SITES) {
            throw run.sizeSetting(size)
                    .error("gives " + (long) sites + " sites, which no memory holds; the limit is " + Block.MOST_SITES
                            + ". Lower the size.");
        }
    }
}
