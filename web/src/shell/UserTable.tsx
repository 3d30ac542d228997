import { userTable } from "../state/files";
import { removeUserTable } from "../state/opening";
import { Button } from "../ui/Button";

/** Says which table of the user's is in force, if one is. */
export function UserTable() {
  const table = userTable.value;
  if (!table) return null;
  return (
    <p class="user-table">
      <span class="badge note">Your table</span>
      <span class="truncate">{table.name}</span>
      <Button kind="quiet" icon="close" label="Stop using your table" onClick={removeUserTable} />
    </p>
  );
}
