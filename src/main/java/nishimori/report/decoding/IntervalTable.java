package nishimori.report.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import nishimori.report.Axis;
import nishimori.report.Digits;
import nishimori.report.Point;
import nishimori.report.Section;
import nishimori.stats.Interval;
import nishimori.store.Table;

/** One model's rows of a table, in two forms: with each interval in one cell for the page, and in three for the file. */
final class IntervalTable {
    private static final int MAX_ROWS_ON_PAGE = 120;

    private final String name;
    private final String model;
    private final Table shown;
    private final Table file;

    /** The tables of all models, by the name of their file. */
    static final class TablesByFile {
        private final Map<String, Table> tables = new LinkedHashMap<>();

        /** Starts a model's rows. A column whose name ends in ± takes an {@link Interval}. */
        IntervalTable start(String name, String model, String... columns) {
            List<String> spread = new ArrayList<>(List.of("model"));
            for (String column : columns) {
                String bare = column.replace("±", "");
                spread.addAll(bare.equals(column) ? List.of(bare) : List.of(bare, bare + "_low", bare + "_high"));
            }
            Table shown = new Table(Arrays.stream(columns)
                    .map(column -> column.replace("±", " (95%)").replace('_', ' '))
                    .toList());
            return new IntervalTable(name, model, shown, tables.computeIfAbsent(name, key -> new Table(spread)));
        }

        Map<String, Table> tables() {
            return tables;
        }
    }

    private IntervalTable(String name, String model, Table shown, Table file) {
        this.name = name;
        this.model = model;
        this.shown = shown;
        this.file = file;
    }

    void add(Object... cells) {
        List<Object> spread = new ArrayList<>(List.of(model));
        for (Object cell : cells) {
            spread.addAll(cell instanceof Interval i ? List.of(i.value(), i.low(), i.high()) : List.of(cell));
        }
        file.add(spread);
        shown.add(Arrays.stream(cells)
                .map(cell -> cell instanceof Interval interval ? text(interval, 3) : cell)
                .toList());
    }

    void showIn(Section section, String caption) {
        if (shown.size() > MAX_ROWS_ON_PAGE) {
            section.text(caption + " Its " + shown.size() + " rows are in " + name + ".csv.");
        } else if (shown.size() > 0) {
            section.table(caption + " (" + name + ".csv)", shown);
        }
    }

    static String text(Interval interval, int digits) {
        if (Double.isNaN(interval.value()) || interval.low() == interval.high()) {
            return Digits.of(interval.value(), digits);
        }
        return Digits.of(interval.value(), digits) + " (" + Digits.of(interval.low(), digits) + " to "
                + Digits.of(interval.high(), digits) + ")";
    }

    static Point point(double x, Interval y) {
        return Point.at(x, y.value()).between(y.low(), y.high());
    }

    /** Logarithmic where the values above zero span more than a factor of 30. */
    static Axis axis(String label, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(value -> value > 0).summaryStatistics();
        return range.getMax() > 30 * range.getMin() ? Axis.log(label) : Axis.linear(label);
    }
}
