// Uploading tables. The files stay here, and are sent again with each choice until they are stored.
import { all, element, one } from "./dom.js";
import { request } from "./http.js";

const ABOUT_CELLS = /^(column|cell|skip_row):/;
const ABOUT_FILES = /^(?!basic:|zone$)/;
const SITES = ["hubs", "retailers"];
const TABLES = [...SITES, "trucks", "settings", "distances", "durations"];

export class Upload {
  files = [];
  choices = new Map([["zone", Intl.DateTimeFormat().resolvedOptions().timeZone]]);
  holdings = []; // what each file was last shown to hold
  sent = 0;

  // `shown` is called whenever the result has changed.
  constructor(form, shown) {
    Object.assign(this, { form, shown, result: one("#upload-result", form) });
    this.status = Object.assign(element("p", "row upload-status"), { role: "status" });
    this.result.before(this.status);
    form.elements.file.addEventListener("change", ({ target }) => {
      this.take([...target.files]);
      target.value = ""; // so that the same file, once corrected, can be chosen again
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.send({ store: event.submitter?.name === "store" });
    });
    this.result.addEventListener("input", ({ target }) => this.note(target));
    this.result.addEventListener("change", ({ target }) => {
      if (!("later" in target.dataset)) this.send({ focus: target.name });
    });
    this.result.addEventListener("click", ({ target }) => this.press(target.closest("button")));
  }

  take(files) {
    if (!files.length) return;
    if (!this.form.elements.file.multiple) {
      this.files = [];
      if (files.length > 1) return this.show(element("p", "notice bad", "Drop one file at a time."));
    }
    if (!this.files.length) this.forget(ABOUT_FILES);
    const before = this.files.map(({ name }) => name);
    for (const file of files) {
      const at = before.indexOf(file.name);
      if (at < 0) this.files.push(file);
      else {
        this.forgetFile(at); // answers about a file do not hold for its next version
        this.files[at] = file;
        before[at] = null;
      }
    }
    this.send();
  }

  // Forgets every answer but those about a table that another file holds.
  forgetFile(at) {
    for (const name of this.choices.keys()) {
      const [option, table] = name.split(":");
      const holder = this.holderOf(option === "hub_row" ? "hubs" : table);
      if (ABOUT_FILES.test(name) && option !== "file" && [at, -1].includes(holder)) this.choices.delete(name);
    }
  }

  // The place of the file that a table is read from, or -1.
  holderOf(table) {
    if (!TABLES.includes(table)) return -1;
    const own = this.holdings.findIndex((each) => each === table || (each === "sites" && SITES.includes(table)));
    return own < 0 ? this.holdings.indexOf("network") : own;
  }

  // A new file can take a table over from a workbook. Returns whether that undid any answer.
  forgetMoved(holdings) {
    const [count, before] = [this.choices.size, TABLES.map((table) => this.holderOf(table))];
    this.holdings = holdings;
    TABLES.forEach((table, at) => {
      if (![-1, this.holderOf(table)].includes(before[at])) this.forget(new RegExp(`^(?!file:)\\w+:${table}\\b`));
    });
    return this.choices.size < count;
  }

  removeFile(at) {
    this.forgetFile(at);
    const chosen = this.files.map((_, index) => this.choices.get(`file:${index}`));
    for (const list of [this.files, this.holdings, chosen]) list.splice(at, 1);
    this.forget(/^file:/);
    chosen.forEach((holding, index) => holding && this.choices.set(`file:${index}`, holding));
  }

  forget(pattern, table = "") {
    for (const name of this.choices.keys()) {
      if (pattern.test(name) && name.includes(table)) this.choices.delete(name);
    }
  }

  choose(name, value) {
    // Cell C7 of one sheet or file is not that of another.
    if (name.startsWith("sheet:")) this.forget(ABOUT_CELLS, name.slice("sheet".length));
    if (name.startsWith("file:")) this.forgetFile(Number(name.slice("file:".length)));
    if (value === null) this.choices.delete(name);
    else this.choices.set(name, value);
  }

  note(control) {
    const unset = control.type === "checkbox" ? !control.checked : control.matches("select") && !control.value;
    this.choose(control.name, unset ? null : control.value);
  }

  press(button) {
    const { choose, skipAll, startOver, removeFile } = button?.dataset ?? {};
    if (choose) this.choose(choose, button.value);
    else if (skipAll === "") for (const { name } of all("[name^=skip_row]", this.result)) this.choose(name, "on");
    else if (startOver === "") this.forget(ABOUT_FILES);
    else if (removeFile) this.removeFile(Number(removeFile));
    else return;
    this.send();
  }

  async send({ store = false, focus } = {}) {
    if (store && this.result.ariaBusy === "true") return; // only what has been seen is stored
    const turn = ++this.sent;
    if (!this.files.length) {
      this.show();
      return this.form.elements.file.focus();
    }
    const body = new FormData();
    for (const { name, value } of all("input[type=hidden]", this.form)) body.set(name, value);
    for (const file of this.files) body.append("file", file);
    body.set("choices", JSON.stringify(Object.fromEntries(this.choices)));
    if (store) body.set("store", "1");
    this.result.ariaBusy = true;
    const doing = `${store ? "Storing" : "Reading"} ${this.files.map(({ name }) => name).join(", ")}`;
    this.status.replaceChildren(element("span", "spinner"), element("span", "clip", doing));
    const part = document.createElement("template");
    try {
      // The server's templates have escaped whatever users wrote.
      part.innerHTML = await (await request(this.form.action, { method: "POST", body })).text();
    } catch (error) {
      // A browser will not send a file that has been saved again since it was chosen.
      const hint = error.status ? "" : " If the file has changed since you chose it, choose it again.";
      const notice = Object.assign(element("p", "notice bad", error.message + hint), { role: "alert" });
      part.content.append(notice, element("p", "", element("button", "button", "Try again")));
    }
    if (turn !== this.sent) return;
    const opened = all("details[open][id]", this.result).map(({ id }) => id);
    this.show(part.content);
    const menus = all("select[name^='file:']", this.result);
    if (menus.length && this.forgetMoved(menus.map(({ value }) => value))) return this.send({ focus });
    for (const id of opened) one(`#${id}`, this.result)?.setAttribute("open", "");
    const same = focus && one(`[name="${CSS.escape(focus)}"]`, this.result);
    const next = same || one("[autofocus], .question button, [aria-invalid]", this.result);
    (next ?? this.result).focus({ preventScroll: !next });
    if (!same && next?.matches("input")) next.select();
  }

  show(...content) {
    this.status.replaceChildren();
    this.result.ariaBusy = null;
    this.result.replaceChildren(...content);
    this.form.classList.toggle("has-file", content.length > 0);
    this.shown(this.result);
  }
}

export function onDrop(take) {
  const dragging = (state) => document.body.classList.toggle("dragging", state);
  document.addEventListener("dragleave", () => dragging(false));
  for (const type of ["dragover", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      dragging(type === "dragover");
      if (type === "drop") take([...event.dataTransfer.files]);
    });
  }
}

// The dialog for forecasts, in templates/core/upload/dialog.html.
export function setUpUpload(dialog) {
  let stored = false;
  const upload = new Upload(one("#upload-form", dialog), (result) => {
    stored ||= Boolean(one("[data-stored]", result));
  });
  dialog.addEventListener("click", ({ target }) => target.closest("[data-done]") && dialog.close());
  dialog.addEventListener("close", () => stored && location.reload());
  onDrop((files) => {
    if (!dialog.open) dialog.showModal();
    upload.take(files);
  });
}
