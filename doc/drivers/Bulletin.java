import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;

/** Reads a bulletin through JDBC. */
public final class Bulletin {
  private static final String QUERY = "SELECT period, value, change, severity "
      + "FROM surfaces_by_sex, "
      + "mortality_bulletin(surfaces, standard => ?, from_age => ?, ranks => ?) "
      + "WHERE sex = ? AND indicator = 'sdr' AND measure = 'slope_index'";

  private Bulletin() {}

  /** Takes the database's URL. */
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
         PreparedStatement statement = connection.prepareStatement(QUERY)) {
      statement.setString(1, "ESP2013");
      statement.setInt(2, 40);
      statement.setObject(3, new String[] {"low", "middle", "high"});
      statement.setString(4, "male");
      ResultSet rows = statement.executeQuery();
      while (rows.next()) {
        System.out.printf(Locale.ROOT, "%.0f %.6f %s %s%n", rows.getDouble("period"),
            rows.getDouble("value"), rows.getObject("change") == null ? "first" : "later",
            rows.getString("severity"));
      }
    }
  }
}
