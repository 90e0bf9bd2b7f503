"""A form with a certificate file, which comes back with a question where the file may not be the device's."""

import io
from dataclasses import replace
from enum import StrEnum
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from devices.admin.forms import CertificateField
from devices.certificates import recipient_leaf
from devices.models import Device
from devices.pki.certificates import Certificate
from devices.pki.files import CertificateFile, read_certificates
from devices.pki.names import describe_device
from devices.pki.serials import names_another_serial
from devices.uploads import SeveralUnits, other_role, other_unit, select_unit


class Answer(StrEnum):
    BESIDE = "beside"
    SWAP = "swap"
    CORRECT = "correct"
    KEEP = "keep"


_ANSWERS = {
    Answer.BESIDE: _("Add it as an audio processor, in a suite of its own. The media block stays."),
    Answer.SWAP: _("The unit was swapped. Retire the one on file, and put this one in its place."),
    Answer.CORRECT: _("The serial is wrong. Correct it to %(serial)s."),
    Answer.KEEP: _("Use the certificate all the same, and change nothing else."),
}


class CertificateForm(forms.Form):
    file = CertificateField()
    # Between question and answer the page holds the certificates, written anew: never the file's own bytes.
    kept = forms.CharField(widget=forms.HiddenInput, required=False)
    unit = forms.CharField(label=_("Which unit is it?"), widget=forms.HiddenInput, required=False)
    answer = forms.CharField(label=_("What is right?"), widget=forms.HiddenInput, required=False)

    file_field = "file"
    is_asking = False
    comparison: dict[str, Any] | None = None

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._is_answer = bool(self.data.get("kept")) and self.file_field not in self.files
        if self._is_answer:
            self.fields[self.file_field].required = False

    def settle(
        self, device: Device, *, replaces: Device | None = None, may_swap: bool = False
    ) -> tuple[CertificateFile | None, Answer | None]:
        """What the device is to take from the file. Raises ValidationError, and asks, until that is sure."""
        data = self.cleaned_data
        file = (
            read_certificates(io.BytesIO(data["kept"].encode())) if self._is_answer else data[self.file_field]
        )
        if file is None:
            return None, None
        unit, answer = (data[name] if self._is_answer else "" for name in ("unit", "answer"))
        try:
            selection = select_unit(device, file.chains, unit)
        except SeveralUnits as several:
            choices = {each.leaf.fingerprint: str(each) for each in sorted(several.units, key=str)}
            cause = _("The file holds several units, and no serial says which this is. Check the label.")
            raise self._ask(file, [cause], "unit", choices) from None
        taken = replace(file, chains=selection.chains, findings=(*file.findings, *selection.findings))
        if (leaf := selection.leaf) is None:
            return taken, None

        present = recipient_leaf(device)
        role = other_role(device, leaf, recipient_leaf(replaces) if replaces else present)
        causes = list(filter(None, (role, other_unit(device, leaf, present))))
        if not causes:
            return taken, None
        answers = _answers(device, leaf, is_other_role=bool(role), may_swap=may_swap)
        if answer in answers:
            return taken, Answer(answer)
        shown = replaces if replaces and role else device
        self.comparison = {
            "device": shown,
            "present": recipient_leaf(shown),
            "leaf": leaf,
            "named": describe_device(leaf),
        }
        raise self._ask(file, causes, "answer", answers, unit)

    def _ask(
        self, file: CertificateFile, causes: list[Any], name: str, choices: dict[str, str], unit: str = ""
    ) -> ValidationError:
        kept = "".join(chain.pem for chain in file.chains)
        self.data = {**{key: self.data[key] for key in self.data}, "kept": kept, "unit": unit, "answer": ""}
        self.is_asking = True
        self.fields[self.file_field].widget = forms.HiddenInput()
        question = self.fields[name]
        question.widget, question.required = forms.RadioSelect(choices=list(choices.items())), True
        self.order_fields([name])
        return ValidationError([*causes, *map(str, file.findings), _("Nothing has changed yet.")])


def _answers(device: Device, leaf: Certificate, *, is_other_role: bool, may_swap: bool) -> dict[str, str]:
    offered = {
        Answer.BESIDE: may_swap and is_other_role and leaf.is_audio_processor and device.auditorium_id,
        Answer.SWAP: may_swap and not is_other_role and not leaf.is_log_signer,
        Answer.CORRECT: not is_other_role and names_another_serial(leaf, device.serial),
        Answer.KEEP: True,
    }
    named = {"serial": describe_device(leaf).serial}
    return {answer.value: str(_ANSWERS[answer]) % named for answer in Answer if offered[answer]}
