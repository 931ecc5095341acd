// The login form is shown at the same address, and has no place for the description.
document
  .getElementById("isbdcontents")
  ?.replaceChildren(/** @type {HTMLTemplateElement} */ (document.getElementById("isbd-view")).content);
