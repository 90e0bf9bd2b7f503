from django.core.exceptions import NON_FIELD_ERRORS, ValidationError


def sentences_of(fault: ValidationError) -> list[str]:
    """A validation error's messages, each behind the name of its field."""
    if not hasattr(fault, "error_dict"):
        return fault.messages
    return [
        message if field == NON_FIELD_ERRORS else f"{field}: {message}"
        for field, messages in fault.message_dict.items()
        for message in messages
    ]
