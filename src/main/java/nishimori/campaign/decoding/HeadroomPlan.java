package nishimori.campaign.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nishimori.analysis.decoding.UnavoidableFailures;
import nishimori.campaign.Results;
import nishimori.campaign.decoding.internal.shots.HeadroomTask;
import nishimori.campaign.decoding.internal.shots.ShotRunner;
import nishimori.campaign.decoding.internal.shots.ShotSeries;
import nishimori.input.Setting;
import nishimori.optimal.Bracketing;
import nishimori.optimal.Headroom;
import nishimori.optimal.Optimal;

/**
 * The key {@code headroom}: the tasks that it adds to each series, and their results.
 *
 * @param failures how many of the first failing shots of each series get a planted pass
 * @param effort multiplies the widths of the passes
 */
record HeadroomPlan(long failures, double effort) {
    private static final long MOST_FAILURES = 1_000_000;

    /** A number of failures, or a table that also has the effort. */
    static HeadroomPlan read(Setting key) {
        if (!key.isTable()) {
            return new HeadroomPlan(key.whole(1, MOST_FAILURES), 1);
        }
        key.allowing("failures", "effort");
        return new HeadroomPlan(
                key.get("failures", "failures = 1000").whole(1, MOST_FAILURES),
                key.find("effort").map(Setting::positive).orElse(1.0));
    }

    Object written() {
        return effort == 1 ? failures : new TreeMap<>(Map.<String, Object>of("failures", failures, "effort", effort));
    }

    /** A decoder that brackets the optimum by itself needs no headroom. */
    boolean covers(ShotSeries series) {
        return series.decoder().factory().capability(Bracketing.class).isEmpty();
    }

    /** None until the series is finished, since its counts say which shots failed. */
    List<HeadroomTask> tasks(ShotSeries series, Results done, String group, ShotRunner.Cache runners) {
        List<HeadroomTask> tasks = new ArrayList<>();
        ShotSeries.StoredChunks progress = series.progress(done);
        long end = covers(series) && progress.complete()
                ? Math.min(failures, progress.totals().errors())
                : 0;
        for (long from = 0; from < end; from += HeadroomTask.FAILURES) {
            long to = Math.min(end, from + HeadroomTask.FAILURES);
            tasks.add(new HeadroomTask(series, settings(), from, to, done, group, runners));
        }
        return tasks;
    }

    /** The most that the tasks of an unfinished series can cost. */
    double unlistedCost(ShotSeries series, Results done) {
        return covers(series) && !series.progress(done).complete()
                ? (double) Math.min(failures, series.mostShots()) * HeadroomTask.secondsPerFailure(series, settings())
                : 0;
    }

    /** One row for each series with a failing shot that has had its pass. */
    List<UnavoidableFailures> results(List<ShotSeries> all, Results done, ShotRunner.Cache runners) {
        List<UnavoidableFailures> rows = new ArrayList<>();
        for (ShotSeries series : all) {
            Headroom sum = tasks(series, done, "", runners).stream()
                    .flatMap(task -> done.find(task.id()).stream())
                    .map(HeadroomTask::unpack)
                    .reduce(Headroom.EMPTY, Headroom::plus);
            if (sum.failures() > 0) {
                rows.add(new UnavoidableFailures(
                        series.rate(series.progress(done)).orElseThrow(), sum));
            }
        }
        return rows;
    }

    private Optimal settings() {
        return new Optimal().withEffort(effort);
    }
}
