// Every page works without this. It keeps a form from being sent twice, and moves the focus to the first error.
document.addEventListener("submit", event => {
    // A preview goes to a frame, and the page stays.
    if (event.submitter?.hasAttribute("formtarget")) {
        return;
    }
    const form = event.target;
    if (form.method === "post" && form.ariaBusy === "true") {
        event.preventDefault();
    }
    form.ariaBusy = "true";
});

window.addEventListener("pageshow", () => {
    document.querySelectorAll("form").forEach(form => form.ariaBusy = null);
    const first = document.querySelector("[aria-invalid=true]");
    enter(first ?? document.querySelector("[autofocus]"));
});

// A scanner types wherever the focus is. At the till, what is typed outside a field must not end by pressing a button.
document.addEventListener("keydown", event => {
    const isStray = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey && !event.target.matches("input");
    if (isStray || event.key === "Escape") {
        enter(document.querySelector(".till #find"));
    }
});

// The webhook address on a shop's form follows the fields that it is made of.
document.addEventListener("input", ({ target: { form } }) => {
    const address = document.querySelector("#webhook-address");
    if (address && form?.elements.webhookUrl) {
        const name = encodeURIComponent(form.elements.id?.value.trim() ?? "");
        address.textContent = form.elements.webhookUrl.value.trim() || address.dataset.pattern.replace("NAME", name);
    }
});

// After their name, a clerk types their PIN.
document.addEventListener("click", ({ target, detail }) => {
    if (target.name === "clerk" && detail > 0) {
        target.form.pin.focus();
    }
});

// The clipboard needs HTTPS. Without it, the text is left selected.
document.addEventListener("click", async ({ target }) => {
    if (target.matches(".copyable button")) {
        const code = target.previousElementSibling;
        getSelection().selectAllChildren(code);
        if (navigator.clipboard) {
            await navigator.clipboard.writeText(code.textContent);
            target.textContent = "Copied";
        }
    }
});

function enter(control) {
    control?.focus();
    if (control?.matches(".till input")) {
        control.select();
    }
}
