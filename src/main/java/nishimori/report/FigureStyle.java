package nishimori.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** The look of all figures. Series differ in marker as well as colour, so they also read in grey. */
final class FigureStyle {
    static final Color INK = new Color(0x222222);
    static final Color RULE = new Color(0x666666);
    static final Color GRID = new Color(0xebebeb);
    static final BasicStroke THIN = new BasicStroke(1.1f);
    static final BasicStroke SOLID = new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    static final BasicStroke DASHED = dashes(1.6f, 7, 4);
    static final BasicStroke DOTTED = dashes(1.2f, 2, 3);

    /** Okabe and Ito's colour-blind-safe set, without its yellow, which is faint on white. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    private static final double RADIUS = 3.8;

    private FigureStyle() {}

    static Font font(int size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }

    static Color colour(int index) {
        return new Color(COLOURS[index % COLOURS.length]);
    }

    static Color wash(int index) {
        return new Color(0x48000000 | COLOURS[index % COLOURS.length], true);
    }

    /** Five shapes against seven colours give 35 distinct series. */
    static Shape marker(int index, double x, double y) {
        return switch (index % 5) {
            case 0 -> new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS);
            case 1 -> polygon(4, Math.PI / 4, x, y);
            case 2 -> polygon(3, -Math.PI / 2, x, y);
            case 3 -> polygon(4, 0, x, y);
            default -> polygon(3, Math.PI / 2, x, y);
        };
    }

    private static Shape polygon(int corners, double turn, double x, double y) {
        Path2D path = new Path2D.Double();
        double radius = 1.25 * RADIUS;
        path.moveTo(x + radius * Math.cos(turn), y + radius * Math.sin(turn));
        for (int i = 1; i < corners; i++) {
            double angle = turn + 2 * Math.PI * i / corners;
            path.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
        }
        path.closePath();
        return path;
    }

    private static BasicStroke dashes(float width, float... pattern) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, pattern, 0);
    }
}
