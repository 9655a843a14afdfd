"""Stages, accesses and dependency flags."""

from tests.barrier.cases.scene import FIRST_GENERATION
from vkcheck import catalogue
from vkcheck.vulkan.stages import ACCESSES, STAGES, stages_of_access

STAGE_RULES = [rule for rule in catalogue.rules_of_group("barrier") if rule.check == "stage_is_enabled"]
ACCESS_FLAGS = {"sType": "MEMORY_BARRIER_ACCESS_FLAGS_3"}


def case_stage_is_enabled(scene, bad, stages, features, extension=""):
    scene.set_stages(stages.split("|")[-1])
    scene.set_feature(features.split("|")[-1], not bad)
    if extension:
        scene.device["extensions"] = ["VK_KHR_ray_tracing_pipeline"]


def case_stage_mask_is_not_empty(scene, bad):
    scene.set_stages(0)
    scene.set_feature("synchronization2", not bad)


def case_stage_mask_avoids_host(scene, bad, barriers=""):
    scene.set_stages("TRANSFER|HOST" if bad else "TRANSFER")


def case_queue_supports_stages(scene, bad, barriers="", unless_ignored=False):
    scene.families[0] = {"queueFlags": ["COMPUTE"]}
    scene.set_stages("COMPUTE_SHADER|FRAGMENT_SHADER" if bad else "COMPUTE_SHADER|TRANSFER")


def case_access_has_a_stage(scene, bad, accesses="TRANSFER_WRITE", barriers=""):
    access = accesses.split("|")[-1]
    able = stages_of_access(ACCESSES[access])
    scene.barrier[f"{scene.side}AccessMask"] = access
    scene.features |= {rule.parameters["features"].split("|")[0] for rule in STAGE_RULES}
    scene.tolerated += ["09391", "09392"]  # an event cannot be set at HOST
    if bad:
        scene.set_stages("COLOR_ATTACHMENT_OUTPUT" if able & STAGES["EARLY_FRAGMENT_TESTS"] else "EARLY_FRAGMENT_TESTS")
    else:
        scene.set_stages("TRANSFER" if scene.command in FIRST_GENERATION else able & -able)


def case_acceleration_structure_read_has_a_stage(scene, bad, ray_query, barriers=""):
    scene.barrier[f"{scene.side}AccessMask"] = "ACCELERATION_STRUCTURE_READ"
    scene.set_feature("rayQuery", ray_query or not bad)
    scene.set_stages("DRAW_INDIRECT" if bad and ray_query else "COMPUTE_SHADER")


def case_memory_barrier_chains_are_allowed(scene, bad):
    scene.barrier["pNext"] = [ACCESS_FLAGS, *[{"sType": "APPLICATION_INFO"}] * bad]


def case_memory_barrier_chains_have_no_repeats(scene, bad):
    scene.barrier["pNext"] = [ACCESS_FLAGS] * (1 + bad)


def case_all_stages_flag_is_enabled(scene, bad):
    scene.info["dependencyFlags"] = "QUEUE_FAMILY_OWNERSHIP_TRANSFER_USE_ALL_STAGES"
    scene.set_feature("maintenance8", not bad)


def _asymmetric(scene):
    scene.info["dependencyFlags"] = "ASYMMETRIC_EVENT"
    scene.set_stages(0, "dst")


def case_signal_has_no_dependency_flags(scene, bad):
    _asymmetric(scene)
    scene.info["dependencyFlags"] += "|BY_REGION" * bad


def case_asymmetric_signal_names_no_resource(scene, bad):
    _asymmetric(scene)
    scene.info["pBufferMemoryBarriers"] = [{"buffer": "vertices", "size": 4}] * bad


def case_asymmetric_signal_has_one_barrier(scene, bad):
    _asymmetric(scene)
    scene.info["pMemoryBarriers"] *= 1 + bad


def case_asymmetric_signal_has_only_source_stages(scene, bad):
    _asymmetric(scene)
    scene.barrier["srcAccessMask"] = "MEMORY_WRITE" if bad else 0
