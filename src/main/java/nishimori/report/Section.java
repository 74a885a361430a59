package nishimori.report;

import java.util.ArrayList;
import java.util.List;
import nishimori.store.Table;

/** A titled run of paragraphs, tables and figures. All text is plain: nothing in it is taken as markup. */
public final class Section {
    sealed interface Block {}

    record Paragraph(String text) implements Block {}

    record Code(String text) implements Block {}

    record Grid(String caption, Table table) implements Block {}

    record Picture(Figure figure) implements Block {}

    private final Part part;
    private final String title;
    private final List<Block> blocks = new ArrayList<>();

    Section(Part part, String title) {
        this.part = part;
        this.title = title;
    }

    public Section text(String paragraph) {
        blocks.add(new Paragraph(paragraph));
        return this;
    }

    /** Text whose lines and spaces are kept. */
    public Section code(String text) {
        blocks.add(new Code(text));
        return this;
    }

    /** Real numbers are shown to four digits; pass text for another form. The caption may be empty. */
    public Section table(String caption, Table table) {
        blocks.add(new Grid(caption, table));
        return this;
    }

    public Section figure(Figure figure) {
        blocks.add(new Picture(figure));
        return this;
    }

    Part part() {
        return part;
    }

    String title() {
        return title;
    }

    List<Block> blocks() {
        return blocks;
    }
}
