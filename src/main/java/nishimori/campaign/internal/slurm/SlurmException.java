package nishimori.campaign.internal.slurm;

/** One of Slurm's commands failed, or could not be started. The message says which, and what it answered. */
public final class SlurmException extends Exception {
    private static final long serialVersionUID = 1;

    public SlurmException(String message) {
        super(message);
    }

    SlurmException(String message, Throwable cause) {
        super(message, cause);
    }
}
