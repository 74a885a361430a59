package nishimori.campaign;

/** Hears how a run is going. Calls may come from any thread. */
public interface Listener {
    Listener SILENT = new Listener() {};

    /** Called a few times a second. */
    default void progress(Progress progress) {}

    /** A sentence that the user should see, such as the news of a damaged checkpoint. */
    default void note(String sentence) {}

    /** All tasks are stored, and the analysis begins. It does not heed a request to stop. */
    default void analysing() {}
}
