"""The names that an application gives its objects, and the labels that it puts around its calls."""

from pydantic import AliasChoices, Field

from vkcheck.vulkan.models.base import Arguments, Model, Recorded
from vkcheck.vulkan.models.scalars import Handle


class ObjectName(Model):
    objectType: str | int
    handle: Handle = Field(validation_alias=AliasChoices("objectHandle", "object"))
    pObjectName: str | None


class SetDebugUtilsObjectNameEXT(Arguments, also=("vkDebugMarkerSetObjectNameEXT",)):
    pNameInfo: ObjectName


class VkDebugUtilsLabelEXT(Model):
    pLabelName: str | None = None


class VkDebugMarkerMarkerInfoEXT(Model):
    pMarkerName: str | None = None


class CmdBeginDebugUtilsLabelEXT(Recorded):
    pLabelInfo: VkDebugUtilsLabelEXT | None = None


class CmdDebugMarkerBeginEXT(Recorded):
    pMarkerInfo: VkDebugMarkerMarkerInfoEXT | None = None


class CmdEndDebugUtilsLabelEXT(Recorded, also=("vkCmdDebugMarkerEndEXT",)):
    pass


class QueueBeginDebugUtilsLabelEXT(Arguments):
    queue: Handle
    pLabelInfo: VkDebugUtilsLabelEXT | None = None


class QueueEndDebugUtilsLabelEXT(Arguments):
    queue: Handle
