package nishimori.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import nishimori.store.Table;
import org.jspecify.annotations.Nullable;

/** What a figure shows. The report draws it as SVG and PNG, and writes its numbers as CSV. */
public final class Figure {
    /** A labelled reference line across the plot. */
    record ReferenceLine(boolean vertical, double value, String label) {}

    /** Lines of text, centred on x and standing just above y. */
    record FigureLabel(double x, double y, List<String> lines) {}

    private final String name;
    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private final List<ReferenceLine> rules = new ArrayList<>();
    private final List<FigureLabel> notes = new ArrayList<>();
    private @Nullable HeatMap heatMap;
    private String caption = "";
    private int nextColour;

    /** The {@code name} is that of its files, and is made safe and unique. */
    public Figure(String name, String title, Axis x, Axis y) {
        this.name = name;
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Text under the figure: say what the error bars and any hollow points mean. */
    public Figure caption(String text) {
        caption = text;
        return this;
    }

    public Figure add(Series more) {
        Series coloured = more.colour() < 0 ? more.coloured(nextColour) : more;
        nextColour = Math.max(nextColour, coloured.colour() + 1);
        series.add(coloured);
        return this;
    }

    /** A reference line at this x. */
    public Figure vertical(double at, String label) {
        rules.add(new ReferenceLine(true, at, label));
        return this;
    }

    /** A reference line at this y. */
    public Figure horizontal(double at, String label) {
        rules.add(new ReferenceLine(false, at, label));
        return this;
    }

    /** Lines of text that stand just above a point. */
    public Figure note(double atX, double atY, List<String> lines) {
        notes.add(new FigureLabel(atX, atY, List.copyOf(lines)));
        return this;
    }

    /** A heat map under the series. */
    public Figure heatMap(HeatMap map) {
        heatMap = map;
        return this;
    }

    public String name() {
        return name;
    }

    public List<Series> series() {
        return List.copyOf(series);
    }

    String title() {
        return title;
    }

    String captionText() {
        return caption;
    }

    List<FigureLabel> notes() {
        return notes;
    }

    List<ReferenceLine> rules() {
        return rules;
    }

    Optional<HeatMap> background() {
        return Optional.ofNullable(heatMap);
    }

    /** The x axis, with limits that hold the data. */
    Axis x() {
        return fitted(x, true, point -> DoubleStream.of(point.x(), point.left(), point.right()));
    }

    /** The y axis, with limits that hold the data. */
    Axis y() {
        return fitted(y, false, point -> DoubleStream.of(point.y(), point.low(), point.high()));
    }

    /** The numbers behind the figure. */
    Table table() {
        if (heatMap != null && series.isEmpty()) {
            Table cells = new Table(x.label(), y.label(), heatMap.label());
            heatMap.cells().forEach(cells::add);
            return cells;
        }
        List<String> columns = new ArrayList<>(
                List.of("series", x.label(), y.label(), "y_low", "y_high", "x_low", "x_high", "flagged"));
        if (heatMap != null) {
            columns.add(heatMap.label());
        }
        Table table = new Table(columns);
        series.forEach(one -> one.points().forEach(point -> table.add(row(one.label(), point, Double.NaN))));
        if (heatMap != null) {
            heatMap.cells().forEach(cell -> table.add(row("", Point.at(cell.get(0), cell.get(1)), cell.get(2))));
        }
        return table;
    }

    private List<Object> row(String label, Point p, double heat) {
        List<Object> row = List.of(
                label, cell(x, p.x()), cell(y, p.y()), p.low(), p.high(), p.left(), p.right(), p.flagged(), heat);
        return heatMap == null ? row.subList(0, row.size() - 1) : row;
    }

    private static Object cell(Axis axis, double value) {
        long index = Math.round(value);
        boolean named = Double.isFinite(value)
                && index >= 0
                && index < axis.categories().size();
        return named ? axis.categories().get((int) index) : value;
    }

    private Axis fitted(Axis axis, boolean horizontal, Function<Point, DoubleStream> coordinates) {
        Stream<Point> points = series.stream().flatMap(Figure::reach);
        DoubleStream data = Stream.concat(points, background().map(HeatMap::extent).stream())
                .flatMapToDouble(coordinates);
        DoubleStream marks =
                rules.stream().filter(rule -> rule.vertical() == horizontal).mapToDouble(ReferenceLine::value);
        return axis.fitted(DoubleStream.concat(data, marks).toArray(), heatMap == null ? 0.05 : 0);
    }

    private static Stream<Point> reach(Series one) {
        Stream<Point> points = one.points().stream();
        return one.style() == Series.Style.BARS
                ? points.flatMap(point -> Stream.of(point, SeriesPainter.footOfBar(point)))
                : points;
    }
}
