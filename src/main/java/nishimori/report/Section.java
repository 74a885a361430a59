package nishimori.report;

import java.util.ArrayList;
import java.util.List;
import nishimori.store.Table;

/** A titled run of paragraphs, tables and figures. All text is plain: nothing in it is taken as markup. */
public final class Section {
    sealed interface SectionContent {}

    record Paragraph(String text) implements SectionContent {}

    record PreformattedText(String text) implements SectionContent {}

    record CaptionedTable(String caption, Table table) implements SectionContent {}

    record EmbeddedFigure(Figure figure) implements SectionContent {}

    private final Part part;
    private final String title;
    private final List<SectionContent> blocks = new ArrayList<>();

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
        blocks.add(new PreformattedText(text));
        return this;
    }

    /** Real numbers are shown to four digits; pass text for another form. The caption may be empty. */
    public Section table(String caption, Table table) {
        blocks.add(new CaptionedTable(caption, table));
        return this;
    }

    public Section figure(Figure figure) {
        blocks.add(new EmbeddedFigure(figure));
        return this;
    }

    Part part() {
        return part;
    }

    String title() {
        return title;
    }

    List<SectionContent> blocks() {
        return blocks;
    }
}
