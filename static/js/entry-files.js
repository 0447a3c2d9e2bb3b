// Leaves out files past the limits before they are sent: the server would refuse a huge form whole.
(() => {
  const input = document.getElementById("id_files");
  const most = Number(input.dataset.most);
  const bytes = Number(input.dataset.bytes);

  input.addEventListener("change", () => {
    const room = most - input.form.querySelectorAll("[name=kept_file]:checked").length;
    const taken = new DataTransfer();
    const faults = [];
    for (const file of input.files) {
      if (file.size > bytes) faults.push(`“${file.name}” was left out: it is over ${bytes / 2 ** 20} MB.`);
      else if (taken.files.length >= room) faults.push(`“${file.name}” was left out: a worksheet takes ${most} files at most.`);
      else taken.items.add(file);
    }
    if (faults.length) input.files = taken.files;
    document.getElementById("id_files_error").textContent = faults.join(" ");
  });
})();
