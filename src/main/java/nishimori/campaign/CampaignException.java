package nishimori.campaign;

/**
 * A run that could not go on, though its input is sound: it was stopped, its folder is in use, or Slurm refused it. The
 * message is complete as it stands. The command prints it and exits with 1.
 */
public final class CampaignException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CampaignException(String message) {
        super(message);
    }

    public CampaignException(String message, Throwable cause) {
        super(message, cause);
    }
}
