package nishimori.campaign.tempering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import nishimori.analysis.Threshold;
import nishimori.analysis.thermo.OptimalThresholds;
import nishimori.analysis.thermo.Rung;
import nishimori.analysis.thermo.ThermalAverage;
import nishimori.analysis.thermo.ThermalPoint;
import nishimori.campaign.Output;
import nishimori.campaign.Results;
import nishimori.campaign.RunFile;
import nishimori.campaign.tempering.ThermoTables.Sectors;
import nishimori.model.Model;
import nishimori.random.Seed;
import nishimori.report.tempering.ModelResults;
import nishimori.report.tempering.TemperingReport;
import nishimori.spin.Hamiltonian;
import nishimori.store.Hdf5;
import nishimori.tempering.Block;
import nishimori.tempering.Start;

/** Turns the finished blocks of a run into its tables, arrays, thresholds and report, a point at a time. */
final class TemperingOutput {
    private final RunFile run;
    private final Results done;
    private final Output out;
    private final ThermoTables tables = new ThermoTables();

    TemperingOutput(RunFile run, Results done, Output out) {
        this.run = run;
        this.done = done;
        this.out = out;
    }

    void add(Model model, List<PointPlan> plans) {
        Hamiltonian noisiest = plans.stream()
                .max(Comparator.comparingDouble(PointPlan::p))
                .orElseThrow()
                .hamiltonian();
        int weaker = noisiest.weakerSector();
        List<ThermalPoint> points = new ArrayList<>();
        for (PointPlan plan :
                plans.stream().sorted(Comparator.comparingInt(PointPlan::size)).toList()) {
            List<BlockTask> finished =
                    plan.tasks().stream().filter(task -> done.has(task.id())).toList();
            if (finished.isEmpty()) {
                continue;
            }
            ThermalPoint point = average(plan, finished, new ThermalAverage(plan.block(0), 0, finished.size()));
            tables.addRungs(Sectors.X, model.name(), point);
            store(plan, finished, point);
            if (weaker == 1 && plan.hamiltonian().sectors() == 2) {
                point = average(plan, finished, new ThermalAverage(plan.block(0), 1, finished.size()));
                tables.addRungs(Sectors.Z, model.name(), point);
            } else if (noisiest.hasTwinSectors() && plan.hamiltonian().hasTwinSectors()) {
                point = average(plan, finished, ThermalAverage.ofTwins(plan.block(0), finished.size()));
                tables.addRungs(Sectors.BOTH, model.name(), point);
            }
            points.add(point);
        }
        if (!points.isEmpty()) {
            List<Threshold> thresholds = new OptimalThresholds(
                            model.name(),
                            noisiest.lattice(2).gauge(),
                            run.variable().key(),
                            points,
                            Seed.of(run.seed()))
                    .rows();
            thresholds.forEach(out.report()::threshold);
            tables.addTransitions(model.name(), points);
            new TemperingReport(
                            new ModelResults(model.name(), run.variable().key(), noisiest, points, thresholds.get(0)))
                    .addTo(out.report());
        }
    }

    void finish() {
        tables.writeTo(out);
    }

    private ThermalPoint average(PointPlan plan, List<BlockTask> finished, ThermalAverage average) {
        finished.forEach(task -> average.add(task.result(done).orElseThrow(), task.samples()));
        return average.point(plan.p());
    }

    private void store(PointPlan plan, List<BlockTask> finished, ThermalPoint point) {
        Block block = plan.block(0);
        Start start = block.schedule().start();
        Hdf5 group = out.hdf5()
                .group("tempering")
                .group(plan.model().name())
                .group("L=" + plan.size())
                .group("p=" + plan.p())
                .attribute("size", plan.size())
                .attribute("p", plan.p())
                .attribute("hamiltonian", plan.hamiltonian().name())
                .attribute("nishimori_temperature", plan.hamiltonian().nishimoriTemperature())
                .attribute(
                        "starts",
                        switch (start) {
                            case PLANTED -> "planted";
                            case HOT -> "hot";
                            case BOTH -> "planted,hot";
                        })
                .attribute("round_trips", point.roundTrips())
                .array(
                        "temperature",
                        point.rungs().stream().mapToDouble(Rung::temperature).toArray(),
                        "J",
                        "temperature")
                .array(
                        "swap_rate",
                        point.rungs().stream().mapToDouble(Rung::swapRate).toArray(),
                        "1",
                        "temperature");
        new MomentArrays(block, finished, done).write(group);
    }
}
