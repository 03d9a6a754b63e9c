const { reporters } = module.require('mocha');

/** Mocha's usual report, with the totals on one last line for CI logs. */
module.exports = class extends reporters.Spec {
  epilogue() {
    super.epilogue();
    const { passes, failures, pending } = this.stats;
    console.log(`${passes} passed, ${failures} failed, ${pending} skipped`);
  }
};
