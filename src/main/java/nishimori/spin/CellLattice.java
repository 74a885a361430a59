package nishimori.spin;

import java.util.List;
import nishimori.spin.SpinCell.Offset;
import nishimori.spin.SpinCell.Term;

/** The spins of a unit cell, repeated so many times in each direction. A site is one unit cell. */
record CellLattice(CellModel model, int size) implements SpinLattice {
    CellLattice {
        model.sizeProblem(size).ifPresent(problem -> {
            throw new IllegalArgumentException("Size " + size + " does not suit the cell: " + problem);
        });
    }

    @Override
    public int dimensions() {
        return model.cell().dimensions();
    }

    @Override
    public int sites() {
        return model.cell().sites(size);
    }

    @Override
    public int cellsPerSite() {
        return model.cell().cells().size();
    }

    @Override
    public int cells() {
        return Math.multiplyExact(sites(), cellsPerSite());
    }

    @Override
    public int sectors() {
        return model.sectors();
    }

    @Override
    public int spinsPerSite() {
        return model.cell().spins().size();
    }

    @Override
    public Cell kindOf(int cell) {
        return model.cell().cells().get(cell % cellsPerSite());
    }

    @Override
    public int[] toggled(int spin, int site) {
        Offset place = Offset.ofSite(site, size);
        List<Term> terms = model.cell().spins().get(spin);
        int[] cells = new int[terms.size()];
        for (int k = 0; k < cells.length; k++) {
            Term term = terms.get(k);
            cells[k] = place.plus(term.offset()).site(size) * cellsPerSite() + term.cell();
        }
        return cells;
    }

    @Override
    public int toggledBits(int spin, int place) {
        return model.cell().spins().get(spin).get(place).bits();
    }

    @Override
    public boolean hasPolyakovLines(int sector) {
        return model.order(sector).axis() != OrderParameter.NO_AXIS;
    }

    @Override
    public OrderLines orderLines(int sector) {
        return model.order(sector).lines(model.cell(), size);
    }

    @Override
    public boolean isTerm(int sector, int cell, int bit) {
        return model.terms(sector).contains(2 * (cell % cellsPerSite()) + bit);
    }
}
