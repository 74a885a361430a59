package nishimori.decode.internal.guided;

import java.util.Arrays;
import nishimori.decode.internal.graph.DecodingGraph;
import nishimori.fault.FaultModel;

/**
 * Where the detectors lie, for the features of guided matching. Immutable.
 *
 * <p>The first three coordinates are x, y and the round. Each axis is measured in the shortest step that an edge takes
 * along it. A graph with no boundary is taken to be a torus, whose longest edges in x and y wrap around. Unless all
 * detectors have coordinates, the Manhattan distance is the number of edges on the path, and dx and dy are 0.
 */
public final class DetectorGeometry {
    private static final int AXES = 3;
    private static final double TOLERANCE = 1e-9;
    private static final double MAX_COORDINATE = 1e15;

    /** By axis and detector. */
    private final double[][] positions;

    private final double[] periods = new double[AXES];
    private final boolean[] atBoundary;
    private final boolean located;

    public DetectorGeometry(FaultModel model, DecodingGraph graph) {
        positions = new double[AXES][graph.boundary()];
        atBoundary = new boolean[graph.boundary()];
        boolean open = false;
        boolean allLocated = true;
        for (int edge = 0; edge < graph.edges(); edge++) {
            int[] ends = graph.mechanisms().detectors().row(edge);
            for (int detector : ends) {
                allLocated &=
                        locate(model.coordinates(graph.mechanisms().numbering().detectorOf(detector)), detector);
                atBoundary[detector] |= ends.length == 1;
            }
            open |= ends.length == 1;
        }
        located = allLocated;
        for (int axis = 0; axis < AXES; axis++) {
            measure(axis, graph, !open && axis < 2);
        }
    }

    /** The factor for two detectors, whose shortest path has this many edges. */
    public double factor(GuidedMatching.Factor guidance, int first, int second, int pathEdges) {
        boolean near = atBoundary[first] || atBoundary[second];
        if (!located) {
            return guidance.of(pathEdges, 0, 0, near);
        }
        double x = separation(0, first, second);
        double y = separation(1, first, second);
        return guidance.of(x + y + separation(2, first, second), x, y, near);
    }

    private double separation(int axis, int first, int second) {
        double direct = Math.abs(positions[axis][first] - positions[axis][second]);
        return Math.min(direct, Math.abs(periods[axis] - direct));
    }

    private boolean locate(double[] coordinates, int detector) {
        for (int axis = 0; axis < Math.min(AXES, coordinates.length); axis++) {
            positions[axis][detector] = coordinates[axis];
        }
        return coordinates.length > 0 && Arrays.stream(coordinates).allMatch(x -> Math.abs(x) < MAX_COORDINATE);
    }

    private void measure(int axis, DecodingGraph graph, boolean wraps) {
        double[] along = positions[axis];
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int edge = 0; edge < graph.edges(); edge++) {
            double step =
                    graph.to(edge) == graph.boundary() ? 0 : Math.abs(along[graph.from(edge)] - along[graph.to(edge)]);
            if (step > TOLERANCE) {
                shortest = Math.min(shortest, step);
                longest = Math.max(longest, step);
            }
        }
        for (int detector = 0; detector < along.length; detector++) {
            along[detector] /= shortest;
        }
        periods[axis] = wraps && longest > 1.5 * shortest ? longest / shortest + 1 : Double.POSITIVE_INFINITY;
    }
}
